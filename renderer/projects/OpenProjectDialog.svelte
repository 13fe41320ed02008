<script lang="ts">
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import FolderBrowser from './FolderBrowser.svelte';

  let { close }: DialogProps = $props();
  let address = $state('');
  const opening = new Task();

  async function open(path: string): Promise<void> {
    await opening.run((options) => api.projects.open({ path }, options));
    if (!opening.error) close();
  }
</script>

<Dialog title="Open a project" description="Choose a .weir file, or type its path and press Enter." width={540} {close}>
  <FolderBrowser bind:address onproject={open} />
  <ProgressBar task={opening} label="Opening" cancellable={false} />
  <Notice text={opening.error} />
</Dialog>
