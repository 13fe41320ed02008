<!-- @component Typed rows of any width. A null is told from an empty text, and spaces are kept. -->
<script lang="ts">
  import type { Answer } from '../state/api.ts';
  import VirtualList from '../ui/VirtualList.svelte';

  let { label, result }: { label: string; result: Answer<'raw', 'rows'> } = $props();

  const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const isNumeric = (type: string): boolean => /^(\w*int|float|double|decimal)/.test(type) && type !== 'interval';
  const widths = $derived(
    result.columns.map(({ name, type }, at) => {
      const lengths = result.rows.slice(0, 200).map((row) => textOf(row[at]).length);
      return 24 + 7.5 * Math.min(48, Math.max(name.length + 1 + Math.min(type.length, 9), ...lengths));
    }),
  );
</script>

<div class="grow sideways">
  <div
    class="pane"
    role="table"
    aria-label={label}
    aria-rowcount={result.total + 1}
    style:--columns={widths.map((width) => `${width}px`).join(' ')}
    style:min-width="{widths.reduce((sum, width) => sum + width, 16)}px"
  >
    <div class="line small" role="row">
      {#each result.columns as { name, type }, at (at)}
        <span role="columnheader" class={{ number: isNumeric(type) }} title={type}>
          <b>{name}</b> <span class="muted">{type}</span>
        </span>
      {/each}
    </div>
    <div class="grow">
      <VirtualList items={result.rows} rowHeight={24} role="rowgroup">
        {#snippet row(cells)}
          <div class="line" role="row">
            {#each cells as cell, at (at)}
              <span
                role="cell"
                class={{ faint: cell === null, number: isNumeric(result.columns[at]!.type) }}
                title={textOf(cell)}
              >
                {textOf(cell)}
              </span>
            {/each}
          </div>
        {/snippet}
      </VirtualList>
    </div>
  </div>
</div>

<style>
  .sideways {
    overflow: auto hidden;
  }
  .line {
    display: grid;
    flex: none;
    grid-template-columns: var(--columns);
    align-items: center;
    height: 24px;
    border-bottom: 1px solid var(--border);
  }
  .line > span {
    overflow: hidden;
    padding: 0 12px;
    text-overflow: ellipsis;
    white-space: pre;
  }
  b {
    font-weight: 500;
  }
</style>
