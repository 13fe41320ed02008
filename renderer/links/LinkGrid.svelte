<!-- @component Rows of links to type or paste into, walked like a spreadsheet. There is always a blank row at the end. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { tick } from 'svelte';
  import VirtualList from '../ui/VirtualList.svelte';
  import { BLANK_ROW, COLUMNS, isBlank, isBlock, pasted, type Column, type GridRow } from './grid.ts';

  interface Props {
    rows: GridRow[];
    /** Why rows cannot be linked, by their number. Undefined until they are checked. */
    problems: Map<number, string> | undefined;
  }

  let { rows = $bindable(), problems }: Props = $props();

  const LEAST_ROWS = 12;
  let active = $state(-1);
  let grid: HTMLElement;

  const shown = $derived(
    Array.from({ length: Math.max(LEAST_ROWS, rows.length + 1) }, (_, index) => rows[index] ?? BLANK_ROW),
  );

  function type(index: number, column: Column, text: string): void {
    rows = shown.slice(0, Math.max(rows.length, index + 1)).with(index, { ...shown[index]!, [column]: text });
  }

  function paste(event: ClipboardEvent, row: number, column: Column): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isBlock(text)) return;
    event.preventDefault();
    rows = pasted(rows, text, { row, column });
  }

  async function walk(event: KeyboardEvent, index: number, column: Column): Promise<void> {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    active = Math.max(0, Math.min(shown.length - 1, index + step));
    await tick();
    grid.querySelector<HTMLInputElement>(`[aria-label="${column} ${active + 1}"]`)?.select();
  }

  /** The dialog opens before the list has its rows, so it could not give them the focus. */
  let focused = false;
  function focusFirst(input: HTMLInputElement): void {
    if (!focused) input.focus();
    focused = true;
  }
</script>

<div class="grid pane" bind:this={grid}>
  <div class="line headings small muted">
    <span></span><span>Series</span><span>Asset</span><span>Role</span><span>Unit</span><span></span>
  </div>
  <div class="grow">
    <VirtualList items={shown} rowHeight={26} {active}>
      {#snippet row(cells, index)}
        {const problem = $derived(problems?.get(index + 1))}
        <div class="line">
          <span class="number small faint">{index + 1}</span>
          {#each COLUMNS as column (column)}
            <input
              aria-label="{column} {index + 1}"
              spellcheck="false"
              bind:value={() => cells[column], (text) => type(index, column, text)}
              onpaste={(event) => paste(event, index, column)}
              onkeydown={(event) => walk(event, index, column)}
              {@attach focusFirst}
            />
          {/each}
          {#if problem}
            <span class="problem truncate small" title={problem}>{problem}</span>
          {:else if problems && !isBlank(cells)}
            <span class="fine row"><Check size={14} /></span>
          {/if}
        </div>
      {/snippet}
    </VirtualList>
  </div>
</div>

<style>
  .grid {
    height: calc(86vh - 290px);
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .line {
    display: grid;
    grid-template-columns: 48px 250px 180px 110px 70px minmax(0, 1fr);
    align-items: center;
    height: 26px;
    border-bottom: 1px solid var(--border);
  }
  .line > span {
    padding: 0 8px;
  }
  .headings {
    flex: none;
    background: var(--surface-sunken);
    font-weight: 500;
  }
  input {
    height: 25px;
    border-width: 0 0 0 1px;
    border-color: var(--border);
    border-radius: 0;
    background: none;
  }
  input:last-of-type {
    border-right-width: 1px;
  }
  .problem {
    color: var(--warning);
  }
  .fine {
    color: var(--success);
  }
</style>
