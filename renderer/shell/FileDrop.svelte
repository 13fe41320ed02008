<!-- @component Takes files dropped anywhere, unless something under the pointer has called `preventDefault`. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { registered } from './registry.ts';

  const taker = $derived(session.project && dialogs.open.length === 0 ? registered('fileDrop')[0] : undefined);
  let hovering = $state(false);

  /** Left to itself, a browser would show the file in place of the window. */
  function claim(event: DragEvent): boolean {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    return true;
  }

  function ondragover(event: DragEvent): void {
    hovering = claim(event);
    if (hovering) event.dataTransfer!.dropEffect = taker ? 'copy' : 'none';
  }

  function ondrop(event: DragEvent): void {
    hovering = false;
    if (claim(event)) void attempt(() => taker?.take(event.dataTransfer!));
  }
</script>

<!-- A drop just after the pointer has entered another element counts only if that entry was claimed too. -->
<svelte:window
  ondragenter={ondragover}
  {ondragover}
  {ondrop}
  ondragleave={(event) => (hovering &&= event.relatedTarget !== null)}
/>

{#if hovering && taker}
  <div><EmptyState icon={FileUp} title={taker.title} text={taker.text} /></div>
{/if}

<style>
  div {
    position: fixed;
    inset: 10px;
    z-index: 30;
    border: 2px dashed var(--accent-text);
    border-radius: 12px;
    background: color-mix(in srgb, var(--surface) 92%, transparent);
    pointer-events: none;
  }
</style>
