<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import SquareCheck from '@lucide/svelte/icons/square-check';
  import { runShortcut, seriesItems } from '../../shell/commands.ts';
  import type { SeriesInfo } from '../../state/catalog.svelte.ts';
  import { openContextMenu, type MenuItem } from '../../state/menus.svelte.ts';
  import { navigate, propsOf } from '../../state/navigation.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { matcher } from '../../ui/search.ts';
  import { movedIndex } from '../../ui/shortcuts.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { SERIES_ICONS } from '../labels.ts';
  import { seriesPage } from '../pages.ts';
  import { shownTrend } from '../shown-trend.svelte.ts';

  let { series, search }: { series: SeriesInfo[]; search: string } = $props();
  let list = $state<VirtualList<SeriesInfo>>();
  let activeId = $state(propsOf(seriesPage)?.series[0]);

  const listId = $props.id();
  const rows = $derived.by(() => {
    const matches = matcher(search);
    return series.filter(({ id, unit }) => matches(`${id} ${unit ?? ''}`));
  });
  const active = $derived(rows.findIndex(({ id }) => id === activeId));

  /** Goes from the search box to the first series that matches. */
  export function enter(): void {
    if (search || active < 0) activeId = rows[0]?.id;
    list?.focus();
  }

  function choose(id: string, adds: boolean): void {
    activeId = id;
    if (adds && shownTrend.current) shownTrend.toggle(id);
    // The page may still be loading.
    else if (adds) navigate(seriesPage, { series: [...new Set([...(propsOf(seriesPage)?.series ?? []), id])] });
    else navigate(seriesPage, { series: [id] });
  }

  function itemsOf(row: SeriesInfo | undefined): MenuItem[] {
    return row ? seriesItems({ id: row.id, virtual: row.kind === 'virtual' }) : [];
  }

  function onclick(event: MouseEvent, id: string): void {
    choose(id, event.ctrlKey || event.metaKey || (event.target as Element).closest('.box') !== null);
  }

  function onkeydown(event: KeyboardEvent): void {
    runShortcut(event, itemsOf(rows[active]));
    const next = movedIndex(event.key, active, rows.length);
    if (next !== undefined) activeId = rows[next]!.id;
    else if (active >= 0 && ['Enter', ' '].includes(event.key)) choose(activeId!, event.key === ' ');
    else return;
    event.preventDefault();
  }
</script>

{#if rows.length === 0}
  <EmptyState title="No series matches" text="The search looks at ids and units." />
{:else}
  <VirtualList
    bind:this={list}
    role="listbox"
    aria-label="Series"
    aria-multiselectable="true"
    aria-activedescendant={active < 0 ? undefined : `${listId}-${active}`}
    tabindex={0}
    class="sidebar-list"
    items={rows}
    {active}
    {onkeydown}
    oncontextmenu={(event) => openContextMenu(event, itemsOf(rows[active]))}
  >
    {#snippet row(item, index)}
      {const trended = $derived(shownTrend.has(item.id))}
      {const Box = $derived(trended ? SquareCheck : Square)}
      {const Kind = $derived(SERIES_ICONS[item.kind])}
      <!-- The list itself has the focus and takes the keys. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        role="option"
        id="{listId}-{index}"
        aria-label={item.id}
        aria-selected={trended}
        title={item.id}
        class={['sidebar-row', { active: index === active }]}
        onclick={(event) => onclick(event, item.id)}
        oncontextmenu={(event) => openContextMenu(event, itemsOf(item))}
      >
        <span class={['box', { trended }]} title={trended ? 'Take off the trend' : 'Add to the trend'}>
          <Box size={15} strokeWidth={1.7} />
        </span>
        <span class="truncate">{item.id}</span>
        {#if item.kind !== 'number'}<Kind size={13} strokeWidth={1.7} class="faint" />{/if}
        <span class="detail truncate">{item.unit}</span>
      </div>
    {/snippet}
  </VirtualList>
{/if}

<style>
  .box {
    display: flex;
    align-items: center;
    height: 100%;
    margin: 0 -4px 0 -6px;
    padding: 0 5px 0 6px;
    color: var(--text-faint);
  }
  .box:hover,
  .trended {
    color: var(--accent-text);
  }
</style>
