<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { assetItems, runShortcut } from '../../shell/commands.ts';
  import type { TreeAsset } from '../../state/catalog.svelte.ts';
  import { openContextMenu } from '../../state/menus.svelte.ts';
  import { navigate, propsOf } from '../../state/navigation.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { movedIndex } from '../../ui/shortcuts.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { named } from '../labels.ts';
  import { assetPage } from '../pages.ts';
  import { AssetTree, type TreeRow } from './tree-rows.ts';

  let { assets, search }: { assets: TreeAsset[]; search: string } = $props();
  let list = $state<VirtualList<TreeRow>>();

  /** With more roots than this, they start closed. */
  const FEW_ROOTS = 8;
  const INDENT = 14;
  const listId = $props.id();
  const opened = new SvelteMap<string, boolean>();

  const tree = $derived(new AssetTree(assets));
  const rootsStartOpen = $derived(assets.filter(({ parent }) => parent === null).length <= FEW_ROOTS);
  const rows = $derived(
    search.trim() ? tree.search(search) : tree.rows((id, depth) => opened.get(id) ?? (depth === 0 && rootsStartOpen)),
  );
  const selected = $derived(propsOf(assetPage)?.id);
  const active = $derived(rows.findIndex(({ asset }) => asset.id === selected));

  $effect(() => {
    const ancestors = selected === undefined ? [] : tree.ancestorsOf(selected);
    untrack(() => ancestors.forEach((id) => opened.set(id, true)));
  });

  /** Goes from the search box to the first asset that matches. */
  export function enter(): void {
    const first = rows.find(({ context }) => !context);
    if (first && (search || active < 0)) select(first.asset.id);
    list?.focus();
  }

  function select(id: string, replace = false): void {
    if (id !== selected) navigate(assetPage, { id }, { replace });
  }

  function toggle({ asset, expanded }: TreeRow): void {
    if (!search.trim()) opened.set(asset.id, !expanded);
  }

  function onkeydown(event: KeyboardEvent): void {
    const row = rows[active];
    if (row) runShortcut(event, assetItems(named(row.asset)));
    if (event.defaultPrevented || event.altKey) return;
    const next = movedIndex(event.key, active, rows.length);
    if (next !== undefined) select(rows[next]!.asset.id, row !== undefined);
    else if (!row) return;
    else if (event.key === 'ArrowRight' && row.expanded) select(rows[active + 1]!.asset.id, true);
    else if (event.key === 'ArrowLeft' && (!row.expanded || search.trim())) {
      select(row.asset.parent ?? row.asset.id, true);
    } else if (['ArrowLeft', 'ArrowRight', 'Enter', ' '].includes(event.key)) toggle(row);
    else return;
    event.preventDefault();
  }

  function showMenu(event: MouseEvent, row: TreeRow | undefined): void {
    if (row) openContextMenu(event, assetItems(named(row.asset)));
  }
</script>

{#if rows.length === 0}
  <EmptyState title="No asset matches" text="The search looks at names and ids." />
{:else}
  <VirtualList
    bind:this={list}
    role="tree"
    aria-label="Assets"
    aria-activedescendant={active < 0 ? undefined : `${listId}-${active}`}
    tabindex={0}
    class="sidebar-list"
    items={rows}
    {active}
    {onkeydown}
    oncontextmenu={(event) => showMenu(event, rows[active])}
  >
    {#snippet row(item, index)}
      {const asset = $derived(named(item.asset))}
      {const Chevron = $derived(item.expanded ? ChevronDown : ChevronRight)}
      <!-- The tree itself has the focus and takes the keys. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        role="treeitem"
        id="{listId}-{index}"
        aria-label={asset.name}
        aria-level={item.depth + 1}
        aria-selected={index === active}
        aria-expanded={item.hasChildren ? item.expanded : undefined}
        title={asset.name === asset.id ? asset.id : `${asset.name} (${asset.id})`}
        class={['sidebar-row', { active: index === active, faint: item.context }]}
        style:padding-left="min({item.depth * INDENT}px, 60%)"
        onclick={() => select(asset.id)}
        ondblclick={() => toggle(item)}
        oncontextmenu={(event) => showMenu(event, item)}
      >
        <span
          class="chevron"
          role="presentation"
          ondblclick={(event) => event.stopPropagation()}
          onclick={(event) => {
            if (item.hasChildren) event.stopPropagation();
            toggle(item);
          }}
        >
          {#if item.hasChildren}<Chevron size={14} />{/if}
        </span>
        <span class="truncate">{asset.name}</span>
        {#if asset.name !== asset.id}<span class="detail truncate">{asset.id}</span>{/if}
      </div>
    {/snippet}
  </VirtualList>
{/if}

<style>
  .chevron {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 100%;
    margin-right: -6px;
    color: var(--text-faint);
  }
</style>
