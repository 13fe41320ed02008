<script lang="ts">
  import { onDestroy } from 'svelte';
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import FolderBrowser from './FolderBrowser.svelte';

  let { close }: DialogProps = $props();
  let folder = $state('');
  const copying = new Task();
  onDestroy(copying.cancel);

  async function backUp(): Promise<void> {
    if (copying.running) return;
    const made = await copying.run((options) => api.backup.make({ to: folder.trim() || undefined }, options));
    if (!made) return;
    toast(`Backed up to ${made.file}.`);
    close();
  }
</script>

<Dialog
  title="Back up the project"
  description="Choose a folder for the copy, best on another disk. Its name will hold the date and time."
  width={540}
  {close}
  onsubmit={backUp}
>
  <FolderBrowser bind:address={folder} />
  <ProgressBar task={copying} label="Copying the project" cancellable={false} />
  <Notice text={copying.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={copying.running}>Back up</Button>
  {/snippet}
</Dialog>
