<script lang="ts">
  import { onDestroy } from 'svelte';
  import { counted } from '#core/text.ts';
  import FolderBrowser from '../projects/FolderBrowser.svelte';
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { projectPreference, session } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { typedFolder } from './typed.ts';

  let { close }: DialogProps = $props();

  const last = projectPreference<{ within?: string; name?: string }>('writeModule', {});
  let name = $state(last.value.name ?? `${session.project?.name}-module`);
  let address = $state('');

  const within = $derived(typedFolder(address)?.path);
  const writing = new Task();
  const ready = $derived(within !== undefined && name.trim() !== '' && !writing.running);
  onDestroy(writing.cancel);

  async function write(): Promise<void> {
    if (!ready) return;
    const folder = { name: name.trim(), path: `${within}/${name.trim()}` };
    const result = await writing.run((options) => api.deploy.write({ folder }, options));
    if (!result) return;
    last.value = { within, name: folder.name };
    for (const warning of result.warnings) toast(warning, { kind: 'warning' });
    const { files, written, removed } = result;
    toast(`${folder.name} has ${counted(files.length, 'file')}: ${written.length} written, ${removed.length} removed.`);
    close();
  }
</script>

<Dialog
  title="Write the project as a module"
  description="The model, assets, links, scripts and parameters, as plain files for git. Samples are not among them."
  width={540}
  {close}
  onsubmit={write}
>
  <Field label="Name of its folder" hint="If the folder exists, only files that Weir wrote there are replaced.">
    <input spellcheck="false" bind:value={name} />
  </Field>
  <FolderBrowser bind:address start={last.value.within} />
  <ProgressBar task={writing} label="Writing" />
  <Notice text={writing.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!ready}>Write</Button>
  {/snippet}
</Dialog>
