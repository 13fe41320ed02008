<!-- @component A label over one control, with a hint or an error under it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, hint, error, children }: { label: string; hint?: string; error?: string; children: Snippet } = $props();
</script>

<div class="field">
  <label>
    <span class="small muted">{label}</span>
    {@render children()}
  </label>
  {#if error}
    <p class="small error" role="alert">{error}</p>
  {:else if hint}
    <p class="small faint">{hint}</p>
  {/if}
</div>

<style>
  .field,
  label {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-width: 0;
  }
  span {
    font-weight: 500;
  }
  .error {
    color: var(--danger);
  }
</style>
