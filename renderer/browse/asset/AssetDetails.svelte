<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { assetItems } from '../../shell/commands.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import { openContextMenu } from '../../state/menus.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { named } from '../labels.ts';
  import { assetPage } from '../pages.ts';
  import { otherProperties, type AssetContents } from './contents.ts';
  import Panel from './Panel.svelte';
  import './properties.css';
  import SeriesRow from './SeriesRow.svelte';
  import TypedProperties from './TypedProperties.svelte';

  let { contents }: { contents: AssetContents } = $props();

  const MOST_CHILD_ROWS = 15;
  const asset = $derived(named(contents));
  const { parameters, links, views, children: below } = $derived(contents);
  const properties = $derived(otherProperties(contents));
</script>

<div class="pane scroll details">
  <Panel
    name="parameters"
    title="Virtual parameters"
    {asset}
    count={parameters.length}
    whenEmpty="Attach a script to work out a figure, such as daily runtime, over all of this asset's history."
  >
    {#each parameters as { id, name, problem } (id)}
      <SeriesRow target={{ id, virtual: true, asset }} {name} {problem} />
    {/each}
  </Panel>

  <Panel
    name="series"
    title="Series"
    {asset}
    count={links.length}
    whenEmpty="Link a series under a role, such as run or level."
  >
    {#each links as { role, series: id } (JSON.stringify([role, id]))}
      <SeriesRow
        target={{
          id,
          virtual: allSeries.byId.get(id)?.kind === 'virtual',
          asset,
          role: role ?? undefined,
          isLoose: role === null,
        }}
        name={role ?? 'no role'}
        detail={id}
      />
    {/each}
  </Panel>

  {#each views as typed (typed.view.id)}<TypedProperties {...typed} />{/each}

  <Panel name="properties" title="Properties" {asset} count={properties.length}>
    <dl class="asset-properties">
      {#each properties as { name, value, unit } (name)}
        <dt class="truncate muted" title={name}>{name}</dt>
        <dd>{typeof value === 'object' ? JSON.stringify(value) : value} <span class="small faint">{unit}</span></dd>
      {/each}
    </dl>
  </Panel>

  <Panel name="children" title="Children" {asset} count={below.length}>
    <div style:height="calc({Math.min(MOST_CHILD_ROWS, below.length)} * var(--row-height))">
      <VirtualList items={below}>
        {#snippet row(child)}
          <button
            type="button"
            class="row"
            onclick={() => navigate(assetPage, { id: child.id })}
            oncontextmenu={(event) => openContextMenu(event, assetItems(named(child)))}
          >
            <span class="grow truncate">{named(child).name}</span>
            <ChevronRight size={14} class="faint" />
          </button>
        {/snippet}
      </VirtualList>
    </div>
  </Panel>
</div>

<style>
  .details {
    background: var(--surface-sunken);
  }
  button {
    padding: 0 6px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
</style>
