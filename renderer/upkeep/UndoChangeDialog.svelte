<script lang="ts">
  import { tell } from '../assets/editing/announce.ts';
  import { api, type Answer } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import ReasonField from './ReasonField.svelte';

  let { change, close }: DialogProps & { change: Answer<'journal', 'list'>[number] } = $props();

  let reason = $state<string>();
  const undoing = new Task();

  async function undo(): Promise<void> {
    if (undoing.running) return;
    const undone = await undoing.run((options) => api.journal.undo({ changeId: change.id, reason }, options));
    if (!undone) return;
    tell(`Undone: ${undone.summary}.`, undone.broken);
    close();
  }
</script>

<Dialog title="Undo change {change.id}" description={change.summary} {close} onsubmit={undo}>
  <ReasonField bind:reason />
  {#if change.importId !== null}<p class="muted">
      Its samples leave the project. Only the file can bring them back.
    </p>{/if}
  <Notice text={undoing.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger" disabled={undoing.running}>Undo</Button>
  {/snippet}
</Dialog>
