<script lang="ts">
  import { counted } from '#core/text.ts';
  import { api, upload } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';

  interface Props extends DialogProps<{ table: { dbName: string; tableName: string }; warnings: string[] }> {
    file: File;
    dbName?: string;
    tableName?: string;
  }

  let { file, dbName, tableName, close }: Props = $props();

  // svelte-ignore state_referenced_locally
  const table = $state({ dbName: dbName ?? '', tableName: tableName ?? file.name.replace(/\.[^.]*$/, '') });
  const task = new Task();
  $effect(() => task.cancel);

  async function load(): Promise<void> {
    const written = await task.run(async (options) => {
      const copy = await upload(file, options);
      return api.raw
        .load({ ...table, file: copy }, options)
        .finally(() => api.imports.discardUploads({ files: [copy] }));
    });
    if (!written) return;
    const { rows, created, changed, deleted, warnings } = written;
    toast(`Loaded ${counted(rows, 'row')}: ${created} new, ${changed} changed, ${deleted} removed.`);
    close({ table: { ...table }, warnings });
  }
</script>

<Dialog
  title="Load {file.name}"
  description="Its rows replace those that a file of this name gave before."
  {close}
  onsubmit={load}
>
  <Field label="Database"><input required spellcheck="false" bind:value={table.dbName} /></Field>
  <Field label="Table"><input required spellcheck="false" bind:value={table.tableName} /></Field>
  <ProgressBar {task} label="Loading" />
  <Notice text={task.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={task.running}>Load</Button>
  {/snippet}
</Dialog>
