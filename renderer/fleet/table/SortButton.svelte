<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Snippet } from 'svelte';
  import { fleetSettings } from '../view.ts';
  import { nextSorting, type Sorting } from './rows.ts';

  interface Props {
    column: Sorting['column'];
    by?: Sorting['by'];
    title?: string;
    children: Snippet;
  }

  let { column, by = 'value', title, children }: Props = $props();

  const settings = fleetSettings();
  const sorting = $derived(settings.now.sorting);
  const isSorted = $derived(sorting?.column === column && sorting.by === by);
  const Arrow = $derived(sorting?.descending ? ArrowDown : ArrowUp);
</script>

<button
  type="button"
  class="row"
  aria-pressed={isSorted}
  aria-label="Sort by {by === 'change' ? 'the change of ' : ''}{column ?? 'name'}"
  {title}
  onclick={() => settings.change({ sorting: nextSorting(sorting, column, by) })}
>
  <span class="truncate">{@render children()}</span>
  {#if isSorted}<Arrow size={12} />{/if}
</button>

<style>
  button {
    flex: none;
    gap: 2px;
    max-width: 100%;
    font-weight: 500;
  }
  button:hover,
  [aria-pressed='true'] {
    color: var(--text);
  }
</style>
