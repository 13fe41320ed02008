<!-- @component A script's history goes with it, which no Undo could bring back, so this asks first. -->
<script lang="ts">
  import { counted, listed, quoted } from '#core/text.ts';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';

  let { script, close }: DialogProps<true> & { script: Answer<'scripts', 'list'>[number] } = $props();

  const { name, version, usedBy } = $derived(script);
  const task = new Task();

  async function remove(): Promise<void> {
    if (await task.run((options) => api.scripts.remove({ name }, options).then(() => true))) close(true);
  }
</script>

<Dialog title="Remove {quoted(name)}" {close} onsubmit={remove}>
  {#if usedBy.length > 0}
    <Notice text="It is used by {listed(usedBy)}. Remove those, or give them another script, first." />
  {:else}
    <p>The script and its history of {counted(version, 'version')} are removed for good.</p>
  {/if}
  <Notice text={task.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger" disabled={usedBy.length > 0 || task.running}>Remove</Button>
  {/snippet}
</Dialog>
