<!-- @component Events in rows, of any number. A heading sorts them. -->
<script lang="ts">
  import { session } from '../../state/session.svelte.ts';
  import { showExactTime, showNumber } from '../../ui/format.ts';
  import { movedIndex } from '../../ui/shortcuts.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { showLength } from '../words.ts';
  import { STATISTIC_NAMES, type Events } from './events.svelte.ts';

  type Row = Events['events'][number];

  interface Props {
    found: Events;
    stale: boolean;
    onselect: (event: Row) => void;
    onopen: (event: Row) => void;
  }

  let { found, stale, onselect, onopen }: Props = $props();
  let order = $state({ column: 0, sign: 1 });
  let selected = $state<number>();

  const id = $props.id();
  const headings = $derived([
    'Start',
    'End',
    'Duration',
    ...found.columns.map(
      ({ series, of, unit }) => `${STATISTIC_NAMES[of]}${unit === null ? '' : ` (${unit})`} ${series}`,
    ),
  ]);
  const rows = $derived.by(() => {
    const key = ({ from, to, values }: Row): number =>
      [from, to, to - from, ...values][order.column] ?? order.sign * Number.MAX_VALUE;
    return found.events.toSorted((a, b) => order.sign * (key(a) - key(b)));
  });
  const active = $derived(rows.findIndex(({ from }) => from === selected));

  function sortBy(column: number): void {
    order = { column, sign: order.column === column ? -order.sign : column < 2 ? 1 : -1 };
  }

  function select(row: Row): void {
    selected = row.from;
    onselect(row);
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = movedIndex(event.key, active, rows.length);
    if (next !== undefined) select(rows[next]!);
    else if (event.key === 'Enter' && active >= 0) onopen(rows[active]!);
    else return;
    event.preventDefault();
  }
</script>

<div class={['events small', { stale }]} style:--columns={found.columns.length}>
  <div class="cells headings">
    {#each headings as heading, column (column)}
      <button type="button" class="truncate" title="Sort by {heading}" onclick={() => sortBy(column)}>
        {order.column === column ? (order.sign > 0 ? '↑' : '↓') : ''}
        {heading}
      </button>
    {/each}
  </div>
  <div class="rows">
    <VirtualList
      role="listbox"
      aria-label="Events"
      aria-busy={stale}
      aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
      tabindex={0}
      items={rows}
      {active}
      {onkeydown}
    >
      {#snippet row(event, index)}
        <!-- The list itself has the focus and takes the keys. -->
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          role="option"
          id="{id}-{index}"
          class="cells"
          aria-selected={index === active}
          title={event.whole
            ? 'Double-click, or Enter, to zoom to it'
            : 'It runs into unknown time or past the range, so it may be longer'}
          onclick={() => select(event)}
          ondblclick={() => onopen(event)}
        >
          <span>{showExactTime(event.from, session.zone)}</span>
          <span>{showExactTime(event.to, session.zone)}</span>
          <span class={{ partial: !event.whole }}>{event.whole ? '' : '≥ '}{showLength(event.to - event.from)}</span>
          {#each event.values as value, column (column)}<span>{value === null ? '–' : showNumber(value)}</span>{/each}
        </div>
      {/snippet}
    </VirtualList>
  </div>
</div>

<style>
  .events {
    min-width: calc(440px + var(--columns) * 100px);
  }
  .rows {
    height: max(96px, 16vh);
  }
  .rows :global(.scroller),
  .headings {
    overflow-x: hidden;
    scrollbar-gutter: stable;
  }
  .stale .rows {
    opacity: 0.45;
  }
  .cells {
    display: grid;
    grid-auto-columns: minmax(0, 200px);
    grid-auto-flow: column;
    grid-template-columns: repeat(2, minmax(132px, max-content)) minmax(96px, max-content);
    gap: 12px;
    padding: 0 12px;
    border-bottom: 1px solid var(--border);
    font-variant-numeric: tabular-nums;
    line-height: 23px;
    white-space: nowrap;
    user-select: none;
  }
  .cells > :nth-child(n + 3) {
    text-align: right;
  }
  .headings {
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-weight: 500;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--selected);
  }
  .partial {
    color: var(--warning);
  }
</style>
