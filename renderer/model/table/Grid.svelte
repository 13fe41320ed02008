<!-- @component A table of any length, of which only the rows in view exist. Arrows move among its cells. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { openContextMenu, type MenuItem } from '../../state/menus.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { matchesShortcut, movedIndex } from '../../ui/shortcuts.ts';
  import { isNumeric, showValue, typeLabel, unitLabel, type Instance } from '../values.ts';
  import type { Column } from './columns.ts';
  import type { Sorting } from './filters.ts';

  interface Props {
    label: string;
    columns: Column[];
    /** The rows that are loaded, from `offset` on. */
    page: { total: number; offset: number; items: Instance[] };
    sort: Sorting[];
    active: { y: number; x: number };
    /** What can be done with the active cell. Enter or a double click does the first. */
    actions: MenuItem[];
    onsort: (property: string, keepsOthers: boolean) => void;
    /** Tells the first row in view. */
    onscroll: (row: number) => void;
  }

  let { label, columns, page, sort, active = $bindable(), actions, onsort, onscroll }: Props = $props();

  const [ROW, HEADER] = [26, 42];
  const SPARE_ROWS = 4;
  const [CHARACTER, PADDING, WIDEST] = [7.4, 36, 320];
  const SHOWN_CHARACTERS = 200;
  const id = $props.id();
  let scroller: HTMLElement;
  let [top, height] = $state([0, 0]);

  const textOf = (column: Column, row: Instance): string =>
    showValue(column, column.valueIn(row), row.space).slice(0, SHOWN_CHARACTERS);
  const captionOf = (column: Column): string => [typeLabel(column), unitLabel(column)].filter(Boolean).join(', ');

  const first = $derived(Math.max(0, Math.floor(top / ROW) - SPARE_ROWS));
  const count = $derived(Math.min(page.total - first, Math.ceil(height / ROW) + 2 * SPARE_ROWS));
  const indexes = $derived(Array.from({ length: count }, (_, index) => first + index));

  // Columns only grow, so that they hold still while the rows go by.
  let widest: number[] = [];
  const widths = $derived(
    (widest = columns.map((column, x) => {
      const texts = [column.identifier, captionOf(column), ...page.items.map((row) => textOf(column, row))];
      const needed = Math.max(...texts.map(({ length }) => length)) * CHARACTER + PADDING;
      return Math.round(Math.max(widest[x] ?? 0, Math.min(WIDEST, needed)));
    })),
  );

  $effect(() => onscroll(Math.floor(top / ROW)));

  export function activeCell(): HTMLElement {
    return document.getElementById(`${id}-${active.y}-${active.x}`) ?? scroller;
  }

  export function toTop(): void {
    scroller.scrollTop = 0;
  }

  function moveTo(y: number, x: number): void {
    active = { y, x };
    const within = (now: number, start: number, end: number): number => Math.min(start, Math.max(now, end));
    scroller.scrollTop = within(scroller.scrollTop, y * ROW, HEADER + (y + 1) * ROW - scroller.clientHeight);
    const left = widths.slice(0, x).reduce((sum, width) => sum + width, 0);
    scroller.scrollLeft = within(scroller.scrollLeft, left - widths[0]!, left + widths[x]! - scroller.clientWidth);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== scroller || event.altKey) return;
    const action = matchesShortcut(event, 'Enter')
      ? actions[0]
      : actions.find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
    const y = movedIndex(event.key, active.y, page.total);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (action) {
      moveTo(active.y, active.x);
      void attempt(action.run);
    } else if (y !== undefined) moveTo(y, active.x);
    else if (step) moveTo(active.y, Math.max(0, Math.min(columns.length - 1, active.x + step)));
    else return;
    event.preventDefault();
  }
</script>

<div
  class="grow scroll grid"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={page.total + 1}
  aria-activedescendant={indexes.includes(active.y) ? `${id}-${active.y}-${active.x}` : undefined}
  style:--columns={widths.map((width) => `${width}px`).join(' ')}
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={() => (top = scroller.scrollTop)}
  oncontextmenu={(event) => openContextMenu(event, actions)}
  {onkeydown}
>
  <div class="line head" role="row" aria-rowindex={1} style:height="{HEADER}px">
    {#each columns as column, x (x)}
      {const sorting = $derived(sort.find(({ property }) => property === column.identifier))}
      {const Arrow = $derived(sorting?.descending ? ArrowDown : ArrowUp)}
      <div role="columnheader" aria-sort={sorting && (sorting.descending ? 'descending' : 'ascending')}>
        <button
          type="button"
          tabindex={x === active.x ? 0 : -1}
          class={{ figure: isNumeric(column) }}
          title={[column.property?.name, column.property?.description].filter(Boolean).join('\n') || undefined}
          onclick={(event) => onsort(column.identifier, event.shiftKey)}
        >
          <span class="row">
            <strong class="truncate small">{column.identifier}</strong>
            {#if sorting}<Arrow size={12} />{/if}
          </span>
          <span class="caption truncate faint">{captionOf(column)}</span>
        </button>
      </div>
    {/each}
  </div>
  <div class="rows" role="rowgroup" style:height="{page.total * ROW}px">
    {#each indexes as y (y)}
      {const row = $derived(page.items[y - page.offset])}
      <div
        class={['line', { current: y === active.y }]}
        role="row"
        aria-rowindex={y + 2}
        style:top="{y * ROW}px"
        style:line-height="{ROW - 1}px"
        style:height="{ROW}px"
      >
        {#each columns as column, x (x)}
          <!-- The grid itself has the focus and takes the keys. -->
          <!-- svelte-ignore a11y_interactive_supports_focus -->
          <div
            id="{id}-{y}-{x}"
            role="gridcell"
            aria-selected={y === active.y && x === active.x}
            class={['truncate', { number: isNumeric(column), muted: x > 0 && !column.property?.writable }]}
            onmousedown={() => (active = { y, x })}
            ondblclick={() => attempt(() => actions[0]?.run())}
          >
            {row ? textOf(column, row) : ''}
          </div>
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    outline: 0;
    overflow-anchor: none;
    user-select: none;
  }
  .rows {
    position: relative;
  }
  .line {
    position: absolute;
    display: grid;
    grid-template-columns: var(--columns);
    width: max-content;
    background: var(--surface);
  }
  .line > div {
    border: solid var(--border);
    border-width: 0 1px 1px 0;
  }
  .line > :first-child {
    position: sticky;
    left: 0;
    border-right-color: var(--border-strong);
    background: inherit;
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface-sunken);
  }
  .rows .line:hover {
    background: var(--surface-chrome);
  }
  .rows .line.current {
    background: var(--selected);
  }
  [role='gridcell'] {
    padding: 0 10px;
  }
  [aria-selected='true'] {
    outline: 1px solid var(--border-strong);
    outline-offset: -2px;
  }
  .grid:focus [aria-selected='true'] {
    outline: 2px solid var(--accent-text);
  }
  button {
    display: grid;
    align-content: center;
    width: 100%;
    height: 100%;
    padding: 0 10px;
    line-height: 16px;
  }
  button:hover {
    background: var(--hover);
  }
  button .row {
    gap: 3px;
  }
  .figure {
    justify-items: end;
  }
  .caption {
    font-size: 11px;
  }
</style>
