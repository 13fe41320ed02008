<!-- @component A table of any length, of which only the rows in view exist. It fills its parent. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import VirtualList from '../ui/VirtualList.svelte';

  interface Props {
    label: string;
    /** Without a width in pixels, a column shares the room that is left. */
    columns: { title: string; width?: number; number?: boolean }[];
    items: readonly Item[];
    rowHeight?: number;
    /** A row's cells as text. */
    cells?: (item: Item) => (string | number | null)[];
    /** Or else its cells as elements with the role "cell". */
    row?: Snippet<[Item]>;
  }

  let { label, columns, items, rowHeight = 26, cells, row: custom }: Props = $props();
  const template = $derived(columns.map(({ width }) => (width ? `${width}px` : 'minmax(60px, 1fr)')).join(' '));
</script>

<div class="pane" role="table" aria-label={label} aria-rowcount={items.length + 1} style:--columns={template}>
  <div class="line head small muted" role="row">
    {#each columns as { title, number }, index (index)}
      <span role="columnheader" class={['truncate', { number }]}>{title}</span>
    {/each}
  </div>
  <div class="grow">
    <VirtualList {items} {rowHeight} role="rowgroup" style="scrollbar-gutter: stable">
      {#snippet row(item)}
        <div class="line" role="row">
          {#each cells?.(item) ?? [] as cell, index (index)}
            {const text = $derived(typeof cell === 'number' ? cell.toLocaleString('en-US') : cell)}
            <span role="cell" class={['truncate', { number: columns[index]?.number }]} title={text}>{text}</span>
          {/each}
          {@render custom?.(item)}
        </div>
      {/snippet}
    </VirtualList>
  </div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    gap: 12px;
    padding: 0 12px;
    border-bottom: 1px solid var(--border);
  }
  .line:not(.head):hover {
    background: var(--hover);
  }
  .head {
    flex: none;
    height: 26px;
    overflow: hidden;
    background: var(--surface-sunken);
    font-weight: 500;
    scrollbar-gutter: stable;
  }
</style>
