<!-- @component An asset as one of the project's views has it: every property, with or without a value. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Table2 from '@lucide/svelte/icons/table-2';
  import { editInstance } from '../../model/editing/actions.ts';
  import { showInstance, viewPage } from '../../model/pages.ts';
  import { showValue, typeLabel, unitLabel, type Reference } from '../../model/values.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import { ownProperties, type AssetContents } from './contents.ts';
  import './properties.css';

  let { view, instance }: AssetContents['views'][number] = $props();
  const properties = $derived(ownProperties(view));
</script>

<section aria-label="As {view.externalId}">
  <header class="row">
    <h2 class="small truncate" title={view.id}>{view.externalId}</h2>
    <span class="grow small faint">{view.version}</span>
    <IconButton
      small
      icon={Table2}
      label="Show the table of {view.externalId}"
      onclick={() => navigate(viewPage, { view: view.id })}
    />
    <IconButton
      small
      icon={Pencil}
      label="Edit as {view.externalId}…"
      onclick={() => attempt(() => editInstance({ view, kind: 'node', instance }))}
    />
  </header>
  {#if properties.length > 0}
    <dl class="asset-properties">
      {#each properties as property (property.identifier)}
        {const { identifier, target, list, description } = $derived(property)}
        {const value = $derived(instance.properties[identifier] ?? null)}
        {const text = $derived(showValue(property, value, instance.space))}
        <dt
          class="truncate muted"
          title={[`${identifier}: ${typeLabel(property)}`, description].filter(Boolean).join('\n')}
        >
          {identifier}
        </dt>
        <dd>
          {#if value === null}
            <span class="faint" title="No value">–</span>
          {:else if target && !list}
            <button type="button" class="link" onclick={() => showInstance(target, value as Reference)}>{text}</button>
          {:else}
            {text} <span class="small faint">{unitLabel(property)}</span>
          {/if}
        </dd>
      {/each}
    </dl>
  {/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--border);
  }
  header {
    gap: 2px;
    height: 36px;
    padding: 0 8px 0 12px;
  }
  h2 {
    margin-right: 5px;
  }
  dl {
    margin: -4px 6px 8px;
  }
</style>
