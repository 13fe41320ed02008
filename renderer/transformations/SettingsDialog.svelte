<!-- @component Makes a transformation, or changes where one writes. It closes with the id. -->
<script lang="ts">
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import type { Listed } from './types.ts';
  import { CONFLICT_MODES } from './words.ts';

  let { transformation, close }: DialogProps<string> & { transformation?: Listed } = $props();

  type Destination = Listed['destination'];
  const STARTER = "select\n  'example' as externalId,\n  'Example' as name\n";

  // svelte-ignore state_referenced_locally
  const old = transformation;
  const was: Destination = old?.destination ?? { type: 'assets' };
  const idOf = (view?: { space: string; externalId: string; version: string }): string =>
    view ? `${view.space}:${view.externalId}/${view.version}` : '';
  const form = $state({
    externalId: old?.externalId ?? '',
    name: old?.name ?? '',
    type: was.type,
    view: 'view' in was ? idOf(was.view) : '',
    space: ('instanceSpace' in was && was.instanceSpace) || '',
    database: was.type === 'raw' ? was.database : '',
    table: was.type === 'raw' ? was.table : '',
    conflictMode: old?.conflictMode ?? 'upsert',
    clears: old?.ignoreNullFields === false,
  });

  const choices = new Query((options) => api.transformations.choices({}, options));
  const task = new Task();
  const plainly = <Value extends string>(values: readonly Value[] = []): { value: Value; label: string }[] =>
    values.map((value) => ({ value, label: value }));
  const types = $derived([
    ...(was.type === 'instances'
      ? [{ value: was.type, label: `${was.dataModel.destinationType} of the model ${was.dataModel.externalId}` }]
      : []),
    ...plainly<Destination['type']>(['nodes', 'edges', 'raw', ...(choices.data?.plain ?? [])]),
  ]);

  function destination(): Destination {
    const { type, database, table } = form;
    const instanceSpace = form.space || undefined;
    if (type === 'raw') return { type, database, table };
    const kept = was.type === type ? was : undefined;
    if (type === 'instances') return { ...(kept as Extract<Destination, { type: 'instances' }>), instanceSpace };
    if (type !== 'nodes' && type !== 'edges') return kept ?? { type };
    return { ...kept, type, instanceSpace, view: choices.data?.views.find((view) => idOf(view) === form.view) };
  }

  async function save(): Promise<void> {
    const externalId = old?.externalId ?? form.externalId.trim();
    const settings = { name: form.name || undefined, conflictMode: form.conflictMode, ignoreNullFields: !form.clears };
    const changed = { query: STARTER, ...old, ...settings, externalId, destination: destination() };
    if (await task.run((options) => api.transformations.save({ transformation: changed, mustBeNew: !old }, options))) {
      close(externalId);
    }
  }
</script>

<Dialog title={old ? `Settings of ${old.externalId}` : 'New transformation'} {close} onsubmit={save}>
  {#if !old}<Field label="External id"><input required spellcheck="false" bind:value={form.externalId} /></Field>{/if}
  <Field label="Name"><input bind:value={form.name} /></Field>
  {#if choices.data}
    <Field label="Destination"><Select options={types} bind:value={form.type} /></Field>
    {#if form.type === 'raw'}
      <Field label="Database"><input required bind:value={form.database} /></Field>
      <Field label="Table"><input required bind:value={form.table} /></Field>
    {:else if ['instances', 'nodes', 'edges'].includes(form.type)}
      {#if form.type !== 'instances'}
        <Field label="View">
          <Select
            options={[{ value: '', label: 'None' }, ...plainly(choices.data.views.map(idOf))]}
            bind:value={form.view}
          />
        </Field>
      {/if}
      <Field label="Space">
        <Select
          options={[{ value: '', label: 'From the column "space"' }, ...plainly(choices.data.spaces)]}
          bind:value={form.space}
        />
      </Field>
    {/if}
    <Field label="Action">
      <Select
        options={choices.data.conflictModes.map((value) => ({ value, label: `${CONFLICT_MODES[value]} (${value})` }))}
        bind:value={form.conflictMode}
      />
    </Field>
    <label class="row"><input type="checkbox" bind:checked={form.clears} />A null clears the stored value</label>
  {/if}
  <Notice text={task.error ?? choices.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={task.running || !choices.data}>{old ? 'Save' : 'Create'}</Button>
  {/snippet}
</Dialog>
