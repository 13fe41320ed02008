<!-- @component Rows of one height, of which only those in view exist. It fills its parent. -->
<script lang="ts" generics="Item">
  import { Virtualizer, elementScroll, observeElementOffset, observeElementRect } from '@tanstack/virtual-core';
  import { untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    items: readonly Item[];
    rowHeight?: number;
    /** The index of a row to keep in view. */
    active?: number;
    row: Snippet<[item: Item, index: number]>;
  }

  let { items, rowHeight = 24, active = -1, row, ...rest }: Props = $props();
  let scroller: HTMLDivElement;
  let indexes = $state.raw<number[]>([]);

  const virtualizer = new Virtualizer<HTMLElement, Element>({
    count: 0,
    overscan: 10,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    onChange: showRows,
  });

  function showRows(): void {
    indexes = virtualizer.getVirtualItems().map(({ index }) => index);
  }

  $effect(() => virtualizer._didMount());

  $effect(() => {
    virtualizer.setOptions({ ...virtualizer.options, count: items.length });
    untrack(() => {
      virtualizer._willUpdate();
      showRows();
    });
  });

  $effect(() => {
    if (active < 0) return;
    const top = active * rowHeight;
    scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + rowHeight - scroller.clientHeight));
  });

  export function focus(): void {
    scroller.focus();
  }
</script>

<div {...rest} class={['scroller', rest.class]} bind:this={scroller}>
  <div class="rows" role="presentation" style:height="{items.length * rowHeight}px">
    {#each indexes.filter((index) => index < items.length) as index (index)}
      <div class="slot" role="presentation" style:top="{index * rowHeight}px" style:height="{rowHeight}px">
        {@render row(items[index]!, index)}
      </div>
    {/each}
  </div>
</div>

<style>
  .scroller {
    height: 100%;
    overflow: auto;
  }
  .rows {
    position: relative;
  }
  .slot {
    position: absolute;
    right: 0;
    left: 0;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
</style>
