<script lang="ts">
  import { selectedAssets } from '#core/selectors.ts';
  import { counted, quoted } from '#core/text.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';

  let { name, having, count, close }: DialogProps<true> & { name: string; having: string; count: number } = $props();
</script>

<Dialog title="Remove {quoted(name)}" {close} onsubmit={() => close(true)}>
  <p>It is attached to every asset {selectedAssets(having)}, and can only be removed from all of them.</p>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger">Remove from {counted(count, 'asset')}</Button>
  {/snippet}
</Dialog>
