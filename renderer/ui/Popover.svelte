<!-- @component Floats beside its anchor, over everything else, until Escape, a click outside, or the focus leaves. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { placeBeside, type Anchor } from './placement.ts';

  let { anchor, close, children }: { anchor: Anchor; close: () => void; children: Snippet } = $props();
  let element: HTMLElement;

  onMount(() => {
    const opener = document.activeElement;
    element.showPopover();
    placeBeside(element, anchor);
    element.querySelector<HTMLElement>('input, button, [tabindex]')?.focus();
    const resizes = new ResizeObserver(() => placeBeside(element, anchor));
    resizes.observe(element);
    return () => {
      resizes.disconnect();
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  });

  function closeIfOutside({ target }: Event): void {
    const within = (area: Anchor): boolean => area instanceof Node && area.contains(target as Node);
    if (!within(element) && !within(anchor)) close();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    close();
  }

  /** Inside a `<label>`, a click on anything else would press the control that it names. */
  function onclick(event: MouseEvent): void {
    if (!(event.target as Element).closest('button, input, select')) event.preventDefault();
  }
</script>

<svelte:window onpointerdowncapture={closeIfOutside} onfocusin={closeIfOutside} onresize={close} />

<div popover="manual" role="presentation" bind:this={element} {onkeydown} {onclick}>{@render children()}</div>

<style>
  div {
    inset: auto;
    max-width: calc(100vw - 12px);
    max-height: calc(100vh - 12px);
    margin: 0;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: var(--text-normal);
    font-weight: 400;
  }
</style>
