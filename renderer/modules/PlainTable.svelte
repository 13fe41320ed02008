<!-- @component A short table of text that wraps, with numbers at the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  type Cell = string | number | null | undefined;

  interface Props {
    headings: string[];
    rows: Cell[][];
    isFaint?: (row: Cell[]) => boolean;
    /** A last cell, given the row's index. */
    action?: Snippet<[number]>;
  }

  let { headings, rows, isFaint, action }: Props = $props();
  const numeric = $derived(headings.map((_, column) => rows.some((row) => typeof row[column] === 'number')));
</script>

<table class="table">
  <thead>
    <tr>
      {#each headings as heading, column (heading)}<th class={{ number: numeric[column] }}>{heading}</th>{/each}
      {#if action}<td></td>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as row, index (index)}
      <tr class={{ faint: isFaint?.(row) }}>
        {#each row as cell, column (column)}
          <td class={{ number: numeric[column], long: String(cell).length > 24 }}>{cell?.toLocaleString('en-US')}</td>
        {/each}
        {#if action}<td class="number">{@render action(index)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .table td.long {
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
