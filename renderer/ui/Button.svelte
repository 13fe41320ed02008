<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: Icon;
  }

  let { variant = 'plain', small = false, icon: Glyph, children, ...rest }: Props = $props();
</script>

<button type="button" {...rest} class={[variant, { compact: small, square: !children }, rest.class]}>
  {#if Glyph}<Glyph size={small ? 14 : 15} strokeWidth={1.8} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 11px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  .compact {
    --control-height: var(--row-height);
    gap: 5px;
    padding: 0 7px;
    font-size: var(--text-small);
  }
  .square {
    width: var(--control-height);
    padding: 0;
  }
  .plain,
  .danger {
    border-color: var(--border-strong);
    background: var(--surface-raised);
  }
  .danger {
    color: var(--danger);
  }
  .ghost {
    color: var(--text-muted);
  }
  .ghost:enabled:hover {
    color: var(--text);
  }
  button:enabled:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  button[aria-pressed='true'],
  button[aria-expanded='true'] {
    background: var(--pressed);
    color: var(--text);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 1px;
  }
  button.primary:enabled:hover {
    background: var(--accent-hover);
  }
  button:disabled {
    opacity: 0.45;
  }
</style>
