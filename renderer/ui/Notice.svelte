<!-- @component An error, warning or remark beside its cause. Without a text it shows nothing. Its children are buttons. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { NOTICE_ICONS } from './notice-icons.ts';

  interface Props {
    kind?: keyof typeof NOTICE_ICONS;
    text: string | undefined;
    /** From edge to edge of a pane, rather than a box. */
    banner?: boolean;
    children?: Snippet;
  }

  let { kind = 'error', text, banner = false, children }: Props = $props();
  const Glyph = $derived(NOTICE_ICONS[kind]);
</script>

{#if text}
  <div class={[kind, { banner }]} role={kind === 'error' ? 'alert' : 'status'}>
    <span><Glyph size={15} /></span>
    <p class="grow">{text}</p>
    {@render children?.()}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: 8px;
    padding: 4px 10px;
    border-radius: var(--radius);
    background: var(--hover);
    --mark: var(--text-muted);
  }
  .banner {
    padding-inline: 12px;
    border-bottom: 1px solid var(--border);
    border-radius: 0;
  }
  .error {
    background: var(--danger-surface);
    --mark: var(--danger);
  }
  .warning {
    background: var(--warning-surface);
    --mark: var(--warning);
  }
  .success {
    background: var(--success-surface);
    --mark: var(--success);
  }
  span {
    display: flex;
    align-items: center;
    height: var(--row-height);
    color: var(--mark);
  }
  p {
    padding: 2.5px 0;
    overflow-wrap: anywhere;
  }
</style>
