<script lang="ts">
  import Notice from '../../ui/Notice.svelte';

  let { warnings }: { warnings: string[] } = $props();
</script>

{#if warnings.length > 0}
  <div class="scroll">
    {#each warnings as text, index (index)}<Notice kind="warning" {text} />{/each}
  </div>
{/if}

<style>
  div {
    display: grid;
    gap: 4px;
    max-height: 112px;
  }
</style>
