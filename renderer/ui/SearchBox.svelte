<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { HTMLInputAttributes } from 'svelte/elements';

  let { value = $bindable(), label, ...rest }: HTMLInputAttributes & { value: string; label: string } = $props();
</script>

<span>
  <Search size={14} />
  <input type="search" aria-label={label} placeholder={label} spellcheck="false" bind:value {...rest} />
</span>

<style>
  span {
    position: relative;
    display: grid;
    flex: 1;
    align-items: center;
    min-width: 0;
  }
  span :global(svg) {
    position: absolute;
    left: 8px;
    color: var(--text-faint);
    pointer-events: none;
  }
  input {
    padding-left: 28px;
  }
</style>
