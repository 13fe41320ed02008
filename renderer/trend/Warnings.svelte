<!-- @component Warnings under a chart. Folded, they take one line, and leave the room to the chart. -->
<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';

  let { warnings, folds }: { warnings: string[]; folds: boolean } = $props();
  let open = $state(false);

  const folded = $derived(folds && !open);
</script>

<div class={{ folded }}>
  {#each folded ? warnings.slice(0, 1) : warnings as text, index (index)}
    <Notice banner kind="warning" {text}>
      {#if folds && index === 0}
        <Button small variant="ghost" onclick={() => (open = !open)}>
          {open ? 'Less' : warnings.length > 1 ? `${warnings.length - 1} more` : 'More'}
        </Button>
      {/if}
    </Notice>
  {/each}
</div>

<style>
  div {
    font-size: var(--text-small);
  }
  .folded :global(p) {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
