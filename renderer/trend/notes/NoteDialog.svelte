<script lang="ts">
  import { untrack } from 'svelte';
  import type { TimeRange } from '#core/samples.ts';
  import { announce } from '../../assets/editing/announce.ts';
  import { api } from '../../state/api.ts';
  import { allAssets, allSeries } from '../../state/catalog.svelte.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import Select from '../../ui/Select.svelte';
  import { typedRange } from '../typed-range.ts';
  import type { Note } from '../workbench/workbench.svelte.ts';

  interface Props extends DialogProps {
    /** The one to change. */
    note: Note | undefined;
    range: TimeRange;
    /** The series of the trend, and the asset whose page it is on. */
    ids: string[];
    asset: string | undefined;
  }

  let { close, ...given }: Props = $props();

  const { note, range, ids, asset } = untrack(() => ({ ...given }));
  const owners = ids.flatMap((id) => allSeries.byId.get(id)?.asset ?? []).flatMap(withAncestors);
  // A note on an asset shows only beside a series of it, or of one under it.
  const assets = new Set(
    [note?.asset, owners.find((id) => id === asset), ...owners].filter((id) => typeof id === 'string'),
  );
  const subjects = [
    ...[...assets].map((id) => ({ asset: id, series: null, label: `Trends of ${id}, and of what is under it` })),
    ...ids.map((id) => ({ asset: null, series: id, label: `Trends with the series ${id}` })),
    { asset: null, series: null, label: 'Every trend' },
  ];

  let text = $state(note?.text ?? '');
  let from = $state(showExactTime(range.from, session.zone));
  let to = $state(showExactTime(range.to, session.zone));
  let subject = $state(
    Math.max(
      0,
      subjects.findIndex((other) => other.asset === note?.asset && other.series === note.series),
    ),
  );

  const typed = $derived(typedRange(from, to, session.zone));
  const canSave = $derived(text.trim() !== '' && typed.range !== undefined);
  const saving = new Task();

  function withAncestors(id: string): string[] {
    const parent = allAssets.byId.get(id)?.parent;
    return parent ? [id, ...withAncestors(parent)] : [id];
  }

  async function save(): Promise<void> {
    if (!canSave || saving.running) return;
    const { asset, series } = subjects[subject]!;
    const result = await saving.run((options) =>
      api.trends.saveNote({ id: note?.id, ...typed.range!, text, asset, series }, options),
    );
    if (!result) return;
    announce(result);
    close();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    void save();
  }
</script>

<Dialog title={note ? 'Change the note' : 'Add a note'} {close} onsubmit={save}>
  <Field label="What happened" hint="Shift+Enter starts a new line.">
    <textarea rows="3" bind:value={text} {onkeydown}></textarea>
  </Field>
  <div class="times">
    <Field label="From" error={typed.fromError}><input spellcheck="false" bind:value={from} /></Field>
    <Field label="To" error={typed.toError}><input spellcheck="false" bind:value={to} /></Field>
  </div>
  <Field label="Shown on">
    <Select label="Shown on" options={subjects.map(({ label }, value) => ({ value, label }))} bind:value={subject} />
  </Field>
  <Notice text={saving.error} />
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!canSave || saving.running}>Save</Button>
  {/snippet}
</Dialog>

<style>
  .times {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
