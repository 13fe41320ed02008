<!-- @component A message or doc in which only `backticks` are markup. -->
<script lang="ts">
  let { text }: { text: string } = $props();

  // The odd parts are code.
  const parts = $derived(text.split(/`([^`]+)`/));
</script>

{#each parts as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}

<style>
  code {
    padding: 0 3px;
    border-radius: 3px;
    background: var(--hover);
    font-size: 0.95em;
    -webkit-box-decoration-break: clone;
    box-decoration-break: clone;
  }
</style>
