<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { attempt, toasts, type Toast } from '../state/toasts.svelte.ts';
  import Button from './Button.svelte';
  import IconButton from './IconButton.svelte';
  import { NOTICE_ICONS } from './notice-icons.ts';

  /** A problem stays until it is dismissed, and nothing leaves from under the pointer. */
  function expire(element: HTMLElement, toast: Toast): (() => void) | undefined {
    if (toast.kind !== 'success') return undefined;
    const leave = (): void => {
      if (!element.matches(':hover, :focus-within')) toasts.dismiss(toast);
    };
    const timer = setInterval(leave, toast.action ? 12_000 : 4000);
    return () => clearInterval(timer);
  }

  function act(toast: Toast): void {
    toasts.dismiss(toast);
    void attempt(toast.action!.run);
  }
</script>

<section aria-label="Notifications" aria-live="polite">
  {#each toasts.shown as toast (toast)}
    {const Glyph = $derived(NOTICE_ICONS[toast.kind])}
    <div class="row" {@attach (element) => expire(element, toast)}>
      <span class={toast.kind}><Glyph size={16} /></span>
      <p class="grow">{toast.text}</p>
      {#if toast.action}<Button small onclick={() => act(toast)}>{toast.action.title}</Button>{/if}
      <IconButton small icon={X} label="Dismiss" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 16px;
    bottom: 36px;
    z-index: 20;
    display: grid;
    gap: 8px;
    width: 380px;
  }
  /* Clear of the buttons at the foot of a page. */
  :global(body:has(main footer)) section {
    bottom: 84px;
  }
  div {
    padding: 8px 8px 8px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  span {
    display: flex;
  }
  .success {
    color: var(--success);
  }
  .warning {
    color: var(--warning);
  }
  .error {
    color: var(--danger);
  }
</style>
