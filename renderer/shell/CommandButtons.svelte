<!-- @component Commands as buttons, as in an empty state. -->
<script lang="ts">
  import type { MenuItem } from '../state/menus.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';

  /** With `lead`, the first is the main button. */
  let { items, lead = false, small = false }: { items: MenuItem[]; lead?: boolean; small?: boolean } = $props();
</script>

{#each items as { title, icon, disabled, run }, index (title)}
  <Button variant={lead && index === 0 ? 'primary' : 'plain'} {icon} {small} {disabled} onclick={() => attempt(run)}>
    {title}
  </Button>
{/each}
