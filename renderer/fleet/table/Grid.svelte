<!-- @component Assets in virtual rows under a heading, with a cursor that the arrow keys move. Column -1 is the asset. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import type { Row } from '#main/fleet/table.ts';
  import { assetPage } from '../../browse/pages.ts';
  import { assetItems } from '../../shell/commands.ts';
  import { openContextMenu, toggleMenu, type MenuItem } from '../../state/menus.svelte.ts';
  import { navigate } from '../../state/navigation.svelte.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { ROW_STATES, type Line } from './rows.ts';

  interface Props {
    label: string;
    lines: Line[];
    columns: number;
    /** The least and the greatest width of a column. */
    widths: [number, number];
    corner: Snippet;
    heading: Snippet<[column: number]>;
    cell: Snippet<[row: Row, column: number]>;
    /** At the right of the line that describes a cell. */
    legend: Snippet;
    describe: (row: Row, column: number) => string;
    /** The first is what a click or Enter does. */
    itemsOf: (row: Row, column: number) => MenuItem[];
  }

  let { label, lines, columns, widths, corner, heading, cell, legend, describe, itemsOf }: Props = $props();
  let cursor = $state({ line: -1, column: 0 });
  let pointed = $state.raw<{ row: Row; column: number }>();
  let scrolled = $state(0);

  const NAME_WIDTH = 240;
  const PAGE = 10;
  const id = $props.id();
  const indexes = $derived(Array.from({ length: columns }, (_, index) => index));
  const template = $derived(`${NAME_WIDTH}px repeat(${columns}, minmax(${widths[0]}px, ${widths[1]}px))`);
  const minWidth = $derived(`${NAME_WIDTH + columns * widths[0]}px`);
  const current = $derived.by(() => {
    const row = lines[cursor.line];
    return row && 'asset' in row ? { row, column: Math.min(cursor.column, columns - 1) } : undefined;
  });
  const described = $derived(pointed && pointed.column < columns && lines.includes(pointed.row) ? pointed : current);

  function menuOf(row: Row, column: number): MenuItem[] {
    const own = column < 0 ? [] : itemsOf(row, column);
    const open = { title: 'Go to the asset', group: 'asset', run: () => navigate(assetPage, { id: row.asset }) };
    const ofAsset = assetItems({ id: row.asset, name: row.name }).filter(({ group }) => group === 'fleet');
    return [...own, open, ...ofAsset];
  }

  function moveBy(rows: number, across: number): void {
    const rowLines = lines.flatMap((line, index) => ('asset' in line ? index : []));
    const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
    const line = rowLines[within(rowLines.indexOf(cursor.line) + rows, 0, rowLines.length - 1)] ?? -1;
    cursor = { line, column: within((current?.column ?? 0) + across, -1, columns - 1) };
    pointed = undefined;
    document.getElementById(`${id}-${line}-${cursor.column}`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const moves: Record<string, [number, number]> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-PAGE, 0],
      PageDown: [PAGE, 0],
      Home: [0, -Infinity],
      End: [0, Infinity],
    };
    const move = moves[event.key];
    if (move) moveBy(...move);
    else if (current && event.key === 'Enter') menuOf(current.row, current.column)[0]!.run();
    else if (current && [' ', 'ContextMenu'].includes(event.key)) {
      const anchor = document.getElementById(`${id}-${cursor.line}-${current.column}`);
      if (anchor) toggleMenu(anchor, menuOf(current.row, current.column));
    } else return;
    event.preventDefault();
  }

  function cellAttributes(row: Row, line: number, column: number): HTMLAttributes<HTMLDivElement> {
    return {
      id: `${id}-${line}-${column}`,
      role: column < 0 ? 'rowheader' : 'gridcell',
      'aria-selected': current?.row === row && current.column === column,
      onpointerenter: () => (pointed = { row, column }),
      onclick: () => menuOf(row, column)[0]!.run(),
      oncontextmenu(event: MouseEvent) {
        cursor = { line, column };
        openContextMenu(event, menuOf(row, column));
      },
    };
  }
</script>

<div class="head">
  <div
    class="line small muted"
    role="group"
    aria-label="Columns"
    style:grid-template-columns={template}
    style:min-width={minWidth}
    style:margin-left="{-scrolled}px"
    style:margin-right="{scrolled}px"
  >
    <div class="name" style:translate="{scrolled}px">{@render corner()}</div>
    {#each indexes as column (column)}{@render heading(column)}{/each}
  </div>
</div>
<div class="grow body" style:--name-width="{NAME_WIDTH}px">
  <VirtualList
    items={lines}
    rowHeight={26}
    active={cursor.line}
    role="grid"
    tabindex={0}
    aria-label={label}
    aria-rowcount={lines.length}
    aria-activedescendant={current && `${id}-${cursor.line}-${current.column}`}
    {onkeydown}
    onfocus={({ currentTarget }) => !current && currentTarget.matches(':focus-visible') && moveBy(0, 0)}
    onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollLeft)}
    onpointerleave={() => (pointed = undefined)}
  >
    {#snippet row(line, index)}
      <div
        class={['line', 'asset' in line ? 'asset' : 'group']}
        role="row"
        aria-rowindex={index + 1}
        style:grid-template-columns={template}
        style:min-width={minWidth}
      >
        {#if 'asset' in line}
          <div class="name row" {...cellAttributes(line, index, -1)}>
            <span class={['truncate', { faint: line.status === 'out-of-service' }]}>{line.name}</span>
            {#if line.status !== 'in-service'}
              <span class="badge">{ROW_STATES[line.status].label}</span>
            {:else if line.name !== line.asset}
              <span class="id truncate small faint">{line.asset}</span>
            {/if}
          </div>
          {#each indexes as column (column)}
            <div class="cell" {...cellAttributes(line, index, column)}>{@render cell(line, column)}</div>
          {/each}
        {:else}
          <div class="name truncate small" role="rowheader"><strong>{line.heading}</strong></div>
        {/if}
      </div>
    {/snippet}
  </VirtualList>
</div>
<footer class="row small muted">
  <p class="grow truncate" role="status" aria-label="Cell">
    {#if described && described.column >= 0}
      {describe(described.row, described.column)}
    {:else}
      A click or Enter shows a cell's trend. A right click or Space has its limit and status.
    {/if}
  </p>
  {@render legend()}
</footer>

<style>
  .head {
    flex: none;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
    scrollbar-gutter: stable;
  }
  .body :global([role='grid']) {
    outline: none;
    scroll-padding-left: var(--name-width);
    scrollbar-gutter: stable;
  }
  .line {
    --row: var(--surface-sunken);
    display: grid;
    background: var(--row);
  }
  .asset {
    --row: var(--surface);
    cursor: pointer;
  }
  .asset:hover {
    --row: var(--surface-chrome);
  }
  .body .line {
    border-bottom: 1px solid var(--border);
  }
  .name {
    position: sticky;
    left: 0;
    z-index: 1;
    align-content: center;
    padding: 0 12px;
    background: var(--row);
  }
  .head .name {
    position: relative;
  }
  .id {
    flex-shrink: 100;
  }
  .cell {
    position: relative;
    display: grid;
    min-width: 0;
  }
  .body:focus-within [aria-selected='true'] {
    z-index: 1;
    outline: 2px solid var(--accent-text);
    outline-offset: -1px;
  }
  footer {
    flex: none;
    gap: 14px;
    height: 28px;
    padding: 0 12px;
    border-top: 1px solid var(--border);
    white-space: nowrap;
  }
</style>
