<!-- @component A figure of a report, with its marks. -->
<script lang="ts">
  import type { Cell } from '#main/reports/report.ts';
  import { showShare } from '../trend/words.ts';

  interface Props {
    cell: Cell | null | undefined;
    /** The first of its group, with a rule before it. */
    first?: boolean;
    onexplain?: () => void;
  }

  let { cell, first = false, onexplain }: Props = $props();
  const partial = $derived(cell && cell.value !== null && cell.coverage < 1);
</script>

<td
  class={['number', { first, partial, faint: cell?.value === null }]}
  title={cell?.problem ?? (partial ? `${showShare(cell!.coverage)} known` : undefined)}
>
  {#if onexplain && cell}
    <button type="button" tabindex="-1" onclick={onexplain}>{cell.text}</button><span>{cell.marks}</span>
  {:else}
    {cell?.text}<span>{cell?.marks}</span>
  {/if}
</td>

<style>
  td.number {
    padding-right: 2px;
    padding-left: 6px;
  }
  span {
    display: inline-block;
    min-width: 10px;
    font-weight: 600;
    text-align: left;
  }
  button:hover {
    text-decoration: underline;
  }
  .partial {
    background: var(--warning-surface);
    font-style: italic;
  }
  .first {
    border-left: 1px solid var(--border);
  }
</style>
