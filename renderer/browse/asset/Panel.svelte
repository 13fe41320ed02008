<!-- @component One part of an asset's details, with the commands that belong to it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import CommandButtons from '../../shell/CommandButtons.svelte';
  import { itemsFor } from '../../shell/commands.ts';
  import type { AssetCommand, AssetTarget } from '../../shell/feature.ts';
  import { registered } from '../../shell/registry.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';

  interface Props {
    name: NonNullable<AssetCommand['panel']>;
    title: string;
    asset: AssetTarget;
    count: number;
    /** What to say while there is nothing. Without it, an empty panel is only its heading. */
    whenEmpty?: string;
    children: Snippet;
  }

  let { name, title, asset, count, whenEmpty, children }: Props = $props();

  const items = $derived(
    itemsFor(
      registered('assetCommands').filter(({ panel }) => panel === name),
      asset,
    ),
  );
  const explains = $derived(count === 0 && whenEmpty !== undefined);
</script>

<section aria-label={title}>
  <header class="row">
    <h2 class="small">{title}</h2>
    <span class="grow small faint">{count.toLocaleString('en-US')}</span>
    {#each explains ? [] : items as item (item.title)}
      {#if item.icon}<IconButton small icon={item.icon} label={item.title} onclick={() => attempt(item.run)} />{/if}
    {/each}
  </header>
  {#if explains}
    <div class="content empty">
      <p class="small muted">{whenEmpty}</p>
      <CommandButtons small {items} />
    </div>
  {:else if count > 0}
    <div class="content">{@render children()}</div>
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
  .content {
    margin-top: -4px;
    padding: 0 6px 8px;
  }
  .empty {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 6px;
    padding: 0 12px 12px;
  }
  p {
    width: 100%;
  }
</style>
