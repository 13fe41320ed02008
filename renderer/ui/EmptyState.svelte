<!-- @component Fills a pane that has nothing to show, and says what to do next. Its children are the buttons. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';

  let {
    icon: Glyph,
    title,
    text,
    children,
  }: { icon?: Icon; title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty">
  {#if Glyph}<span class="icon"><Glyph size={20} strokeWidth={1.6} /></span>{/if}
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 4px;
    height: 100%;
    padding: 20px;
    text-align: center;
    overflow-wrap: anywhere;
  }
  .icon {
    display: flex;
    margin-bottom: 8px;
    padding: 10px;
    border-radius: 10px;
    background: var(--hover);
    color: var(--text-muted);
  }
  p {
    max-width: 400px;
    text-wrap: pretty;
  }
  .row {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: 10px;
  }
</style>
