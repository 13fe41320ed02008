<script lang="ts">
  import { quoted } from '#core/text.ts';
  import type { Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import ImpactList from '../ImpactList.svelte';

  let { name, impact, close }: DialogProps<true> & { name: string; impact: Answer<'scripts', 'impact'> } = $props();
</script>

<Dialog title="Save {quoted(name)}" width={560} {close} onsubmit={() => close(true)}>
  <ImpactList {impact} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={impact.broken.length > 0}>Save</Button>
  {/snippet}
</Dialog>
