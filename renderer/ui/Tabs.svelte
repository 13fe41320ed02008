<script lang="ts" generics="Value">
  interface Props {
    value: Value;
    tabs: readonly { value: Value; label: string; count?: number }[];
    label: string;
  }

  let { value = $bindable(), tabs, label }: Props = $props();

  function step(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    const next = (index + by + tabs.length) % tabs.length;
    value = tabs[next]!.value;
    (event.currentTarget.parentElement!.children[next] as HTMLElement).focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.value)}
    <button
      type="button"
      role="tab"
      aria-selected={tab.value === value}
      tabindex={tab.value === value ? 0 : -1}
      onclick={() => (value = tab.value)}
      onkeydown={(event) => step(event, index)}
    >
      {tab.label}
      {#if tab.count !== undefined}<span class="badge">{tab.count.toLocaleString('en-US')}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    align-self: stretch;
    gap: 14px;
    min-height: 32px;
  }
  button {
    position: relative;
    display: flex;
    align-items: center;
    gap: 5px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:focus-visible {
    outline: 0;
  }
  /* A ring on the tab itself would touch its text. */
  button:focus-visible::after {
    position: absolute;
    inset: 3px -6px 4px;
    border: 2px solid var(--accent-text);
    border-radius: var(--radius);
    content: '';
  }
  button:hover,
  [aria-selected='true'] {
    color: var(--text);
  }
  [aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
