<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { api, type Answer } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Picker from '../ui/Picker.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import FolderBrowser from './FolderBrowser.svelte';

  let { sample, choices, close }: DialogProps & { sample: boolean; choices: Answer<'projects', 'choices'> } = $props();

  let name = $state(untrack(() => (sample ? 'Lift stations' : '')));
  let folder = $state('');
  let zone = $state(untrack(() => choices.machineZone));

  const zones = $derived(choices.zones.map((value) => ({ value, label: value.replaceAll('_', ' ') })));
  const ready = $derived(choices.hasSystemDialogs || (name.trim() !== '' && folder.trim() !== ''));
  const creating = new Task();
  onDestroy(creating.cancel);

  async function create(): Promise<void> {
    if (!ready || creating.running) return;
    await creating.run(async (options) => {
      const chosen = choices.hasSystemDialogs ? await api.projects.choose({ purpose: 'create' }) : name.trim();
      if (chosen === null) return;
      const place = { path: chosen.replace(/(\.weir)?$/i, '.weir'), folder: folder.trim() || undefined };
      const made = await api.projects.create(
        { ...place, ...(sample ? { sample: 'lift-stations' } : { zone }) },
        options,
      );
      await api.projects.open({ path: made.path });
      close();
    });
  }
</script>

<Dialog
  title={sample ? 'New sample project' : 'New project'}
  description={sample
    ? 'Simulated lift stations, with their pumps, history and scripts.'
    : 'A project is one file that holds your series, assets and scripts.'}
  width={540}
  {close}
  onsubmit={create}
>
  {#if !choices.hasSystemDialogs}
    <Field label="Name"><input placeholder="North district" spellcheck="false" bind:value={name} /></Field>
    <div class="place">
      <span class="small muted">Folder</span>
      <FolderBrowser bind:address={folder} />
    </div>
  {/if}
  {#if !sample}
    <Field label="Time zone" hint="Where the plant is. Times are shown in this zone, and days follow its clocks.">
      <Picker label="Time zone" options={zones} bind:value={zone} />
    </Field>
  {/if}
  <ProgressBar task={creating} label="Making the project" cancellable={false} />
  <Notice text={creating.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!ready || creating.running}>
      {choices.hasSystemDialogs ? 'Create…' : 'Create'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .place span {
    display: block;
    margin-bottom: 4px;
    font-weight: 500;
  }
</style>
