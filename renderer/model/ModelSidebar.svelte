<script lang="ts">
  import { navigate, propsOf } from '../state/navigation.svelte.ts';
  import { MODEL_ENTRIES } from './entries.ts';
</script>

<nav class="grow scroll" aria-label="Model">
  {#each MODEL_ENTRIES as { title, icon: Glyph, page } (page.name)}
    <button type="button" class="row" aria-current={propsOf(page) && 'page'} onclick={() => navigate(page, {})}>
      <Glyph size={14} strokeWidth={1.7} class="faint" />
      <span class="truncate">{title}</span>
    </button>
  {/each}
</nav>

<style>
  nav {
    padding: 6px;
  }
  button {
    gap: 6px;
    width: 100%;
    height: var(--row-height);
    padding: 0 6px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--selected);
  }
</style>
