<script lang="ts">
  import { onDestroy } from 'svelte';
  import FolderBrowser from '../projects/FolderBrowser.svelte';
  import { type Answer, api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';

  const TEXTS = [
    ['time', 'Time column', '--time'],
    ['tag', 'Tag column', '--tag'],
    ['value', 'Value column', '--value'],
    ['qualityColumn', 'Quality column', '--quality-column'],
    ['prefix', 'Prefix', '--prefix'],
  ] as const;

  const QUALITIES = [
    { value: null, label: 'By what they are' },
    { value: 'zero-good', label: 'Only 0 is good' },
    { value: 'one-good', label: 'Only 1 is good' },
    { value: 'opc-da', label: 'OPC DA: 192 is good' },
    { value: 'none', label: 'All are good' },
  ] as const;

  let { close }: DialogProps<Answer<'folders', 'connect'>> = $props();

  let address = $state('');
  const typed = $state({ time: '', tag: '', value: '', qualityColumn: '', prefix: '' });
  let quality = $state<(typeof QUALITIES)[number]['value']>(null);
  let utc = $state(false);
  const connecting = new Task();
  onDestroy(connecting.cancel);

  /** The backend names flags, and here each has a field. */
  const problem = $derived(
    TEXTS.reduce(
      (text, [, label, flag]) =>
        text
          ?.replaceAll(`with ${flag}`, `under “${label}”`)
          .replaceAll(`Give ${flag}`, `Give a ${label.toLowerCase()}`),
      connecting.error
        ?.replace('give --utc', 'tick the box')
        .replace(/Give --quality .*/, 'Choose under “Quality codes”.'),
    ),
  );

  async function connect(): Promise<void> {
    const path = address.trim().replace(/^"(.*)"$/, '$1');
    const choices = {
      ...Object.fromEntries(Object.entries(typed).filter(([, text]) => text !== '')),
      quality: quality ?? undefined,
      utc: utc || undefined,
    };
    const connected = await connecting.run((options) => api.folders.connect({ path, choices }, options));
    if (connected) close(connected);
  }
</script>

<Dialog
  title="Connect a history folder"
  description="Its Parquet files are read where they lie, and never changed. Projects on this machine may then read it."
  width={620}
  {close}
  onsubmit={connect}
>
  <FolderBrowser bind:address />
  <div class="fields">
    {#each TEXTS as [name, label] (name)}
      <Field {label}>
        <input spellcheck="false" placeholder={name === 'prefix' ? 'None' : 'By its name'} bind:value={typed[name]} />
      </Field>
    {/each}
    <Field label="Quality codes">
      <Select bind:value={quality} options={QUALITIES} />
    </Field>
  </div>
  <label class="row"><input type="checkbox" bind:checked={utc} /> Timestamps that have no zone are UTC</label>
  <ProgressBar task={connecting} label="Looking through the files" />
  <Notice text={problem} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={address.trim() === '' || connecting.running}>Connect</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 8px 12px;
  }
</style>
