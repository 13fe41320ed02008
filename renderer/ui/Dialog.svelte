<!-- @component The frame of a dialog that `openDialog` shows. It is a form: Enter, or a submit button, calls `onsubmit`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import IconButton from './IconButton.svelte';
  import Menu from './Menu.svelte';
  import { modal } from './modal.ts';

  interface Props {
    title: string;
    description?: string;
    width?: number;
    close: () => void;
    onsubmit?: () => unknown;
    children: Snippet;
    /** The buttons, the main one last. */
    footer?: Snippet;
  }

  let { title, description, width = 460, close, onsubmit, children, footer }: Props = $props();

  const depth = dialogs.open.length;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog aria-label={title} style:width="{width}px" {@attach modal(() => close())}>
  <form onsubmit={submit} autocomplete="off">
    <header>
      <h1 class="truncate">{title}</h1>
      {#if description}<p class="muted">{description}</p>{/if}
    </header>
    <div class="body stack">{@render children()}</div>
    {#if footer}<footer class="row">{@render footer()}</footer>{/if}
    <div class="close"><IconButton icon={X} label="Close" onclick={() => close()} /></div>
  </form>
  {#if dialogs.open.length === depth}<Menu />{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: none;
    margin: 9vh auto auto;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 86vh;
  }
  header {
    padding: 16px 52px 8px 20px;
  }
  header p {
    margin-top: 2px;
  }
  .body {
    padding: 8px 20px 20px;
    overflow: auto;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  footer {
    justify-content: flex-end;
    padding: 12px 20px;
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
  }
  .close {
    position: absolute;
    top: 13px;
    right: 13px;
  }
</style>
