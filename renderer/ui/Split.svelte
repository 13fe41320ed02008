<!-- @component Two panes that fill their parent. One has a size in pixels, which can be dragged and is remembered. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { preference } from '../state/preferences.svelte.ts';

  interface Props {
    /** What the size is remembered under. */
    name: string;
    /** 'row' puts the panes side by side. */
    direction?: 'row' | 'column';
    sized?: 'first' | 'second';
    initial: number;
    /** The least size of either pane. */
    min?: number;
    /** Hides the sized pane. */
    collapsed?: boolean;
    first: Snippet;
    second: Snippet;
  }

  let { name, direction = 'row', sized = 'first', initial, min = 120, collapsed, first, second }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let drag = $state<{ start: number; size: number }>();

  const KEY_STEP = 16;
  const wanted = $derived(preference<number | null>(`split.${name}`, null));
  const max = $derived(Math.max(min, ((direction === 'row' ? width : height) || Infinity) - min));
  const size = $derived(Math.min(max, Math.max(min, wanted.value ?? initial)));
  const sign = $derived(sized === 'first' ? 1 : -1);

  function positionOf(event: PointerEvent): number {
    return direction === 'row' ? event.clientX : event.clientY;
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { start: positionOf(event), size };
  }

  function onpointermove(event: PointerEvent): void {
    if (drag) wanted.value = Math.round(drag.size + sign * (positionOf(event) - drag.start));
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (by) wanted.value = size + sign * by * KEY_STEP;
  }
</script>

{#snippet side(which: 'first' | 'second', content: Snippet)}
  {#if which !== sized || !collapsed}
    <div class="side" data-pane style:flex={which === sized ? `0 0 ${size}px` : '1 1 0'}>{@render content()}</div>
  {/if}
{/snippet}

<div class="split" data-direction={direction} bind:clientWidth={width} bind:clientHeight={height}>
  {@render side('first', first)}
  {#if !collapsed}
    <!-- A separator that takes the focus is a widget, which the compiler does not know. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      role="separator"
      tabindex="0"
      aria-label="Resize"
      aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      class={['handle', { dragged: drag }]}
      {onpointerdown}
      {onpointermove}
      onlostpointercapture={() => (drag = undefined)}
      ondblclick={() => (wanted.value = null)}
      {onkeydown}
    ></div>
  {/if}
  {@render side('second', second)}
</div>

<style>
  .split {
    display: flex;
    flex: 1;
    height: 100%;
    min-width: 0;
    min-height: 0;
  }
  [data-direction='column'] {
    flex-direction: column;
  }
  .side {
    min-width: 0;
    min-height: 0;
    overflow: hidden;
  }
  .handle {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    outline: 0;
    background: var(--border);
    cursor: col-resize;
    touch-action: none;
  }
  .handle::after {
    content: '';
    position: absolute;
    inset: 0 -3px;
  }
  [data-direction='column'] > .handle {
    cursor: row-resize;
  }
  [data-direction='column'] > .handle::after {
    inset: -3px 0;
  }
  .handle:is(:hover, :focus-visible, .dragged) {
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
