<!-- @component Asks first, because only the file itself can bring an import back. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import type { ImportRecord } from '../types.ts';
  import { undoImports } from './undo.ts';

  let { record, close }: DialogProps & { record: ImportRecord } = $props();

  const undoing = new Task();
  $effect(() => undoing.cancel);

  async function undo(): Promise<void> {
    if (undoing.running) return;
    const outcome = await undoing.run((options) => undoImports([record.importId], options));
    if (outcome === undefined) return;
    toast(outcome);
    close();
  }
</script>

<Dialog title="Undo import {record.importId}" {close} onsubmit={undo}>
  <p>
    This takes the {counted(record.points, 'sample')} of <strong>{record.file}</strong>, and whatever else it brought,
    out of the project. Samples that it replaced come back, and other imports, links and scripts stay.
  </p>
  <p class="muted">To have them again, you need the file.</p>
  <ProgressBar task={undoing} label="Undoing" cancellable={false} />
  <Notice text={undoing.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger" disabled={undoing.running}>Undo the import</Button>
  {/snippet}
</Dialog>

<style>
  strong {
    overflow-wrap: anywhere;
  }
</style>
