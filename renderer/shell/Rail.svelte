<script lang="ts">
  import type { Section } from './feature.ts';
  import { registered } from './registry.ts';

  let { current, onenter }: { current: Section | undefined; onenter: (section: Section) => void } = $props();
</script>

<nav aria-label="Sections">
  {#each registered('sections') as section (section.id)}
    <button type="button" aria-current={section === current ? 'page' : undefined} onclick={() => onenter(section)}>
      <span><section.icon size={18} strokeWidth={1.7} /></span>
      {section.title}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 60px;
    padding: 4px 2px;
    overflow: hidden auto;
    border-right: 1px solid var(--border);
    background: var(--surface-chrome);
    user-select: none;
  }
  button {
    display: grid;
    justify-items: center;
    gap: 1px;
    padding: 4px 0;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-size: 10.5px;
    font-weight: 500;
  }
  span {
    display: flex;
    padding: 5px 9px;
    border-radius: 6px;
  }
  button:hover span {
    background: var(--hover);
  }
  [aria-current] {
    color: var(--text);
  }
  button[aria-current] span {
    background: var(--selected);
    color: var(--accent-text);
  }
</style>
