<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import { api, type Answer } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';

  let { close }: DialogProps = $props();
  let verdict = $state.raw<Answer<'backup', 'verify'> | undefined>();
  const checking = new Task();

  async function verify(rebuildCache: boolean): Promise<void> {
    verdict = undefined;
    verdict = await checking.run((options) => api.backup.verify({ rebuildCache }, options));
  }

  onMount(() => void verify(false));
  onDestroy(checking.cancel);
</script>

<Dialog
  title="Verify the project"
  description="Reads the whole file, and checks that its tables agree with each other."
  width={540}
  {close}
  onsubmit={() => close()}
>
  <ProgressBar task={checking} label="Reading the project" cancellable={false} />
  <Notice text={checking.error} />
  {#if verdict}
    <Notice kind={verdict.ok ? 'success' : 'error'} text={verdict.summary} />
    {#if !verdict.ok}
      <ul aria-label="Problems">
        {#each verdict.problems as problem (problem)}<li>{problem.text}</li>{/each}
      </ul>
    {/if}
  {/if}
  {#snippet footer()}
    <Button type="submit">{checking.running ? 'Cancel' : 'Done'}</Button>
    {#if verdict?.needsRebuild}<Button variant="primary" onclick={() => verify(true)}>Rebuild the cache</Button>{/if}
  {/snippet}
</Dialog>

<style>
  ul {
    margin: 0;
    padding-left: 20px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
</style>
