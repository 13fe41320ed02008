<!-- @component The tests that rows must pass, each of which can be changed or taken off. -->
<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import X from '@lucide/svelte/icons/x';
  import Button from '../../ui/Button.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Popover from '../../ui/Popover.svelte';
  import type { Column } from './columns.ts';
  import FilterForm from './FilterForm.svelte';
  import { wordFor, type Test } from './filters.ts';

  let { columns, where, onchange }: { columns: Column[]; where: Test[]; onchange: (where: Test[]) => void } = $props();
  let open = $state.raw<{ anchor: HTMLElement; index: number }>();

  function textOf({ property, test, value }: Test): string {
    const column = columns.find(({ identifier }) => identifier === property);
    return `${property} ${wordFor(test, column)} ${value ?? ''}`.trim();
  }

  function toggle(anchor: HTMLElement, index: number): void {
    open = open?.anchor === anchor ? undefined : { anchor, index };
  }

  function apply(test: Test): void {
    onchange(where.toSpliced(open!.index, 1, test));
    open = undefined;
  }
</script>

<Button small icon={ListFilter} aria-haspopup="dialog" onclick={(event) => toggle(event.currentTarget, where.length)}>
  Filter
</Button>
{#each where as test, index (index)}
  <span class="chip row">
    <button type="button" class="truncate small" onclick={(event) => toggle(event.currentTarget, index)}>
      {textOf(test)}
    </button>
    <IconButton
      small
      icon={X}
      label="Remove the filter {textOf(test)}"
      onclick={() => onchange(where.toSpliced(index, 1))}
    />
  </span>
{/each}
{#if open}
  {#key open}
    <Popover anchor={open.anchor} close={() => (open = undefined)}>
      <FilterForm
        {columns}
        first={where[open.index] ?? { property: columns[1]!.identifier, test: '=' }}
        onapply={apply}
      />
    </Popover>
  {/key}
{/if}

<style>
  .chip {
    gap: 0;
    max-width: 320px;
    padding-left: 8px;
    border-radius: var(--radius);
    background: var(--selected);
  }
</style>
