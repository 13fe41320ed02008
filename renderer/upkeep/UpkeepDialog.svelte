<!-- @component Renames, merges or removes a series. It first lists what depends on it, and tries the change out. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CallOptions } from '#core/api.ts';
  import { counted } from '#core/text.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import Warnings from '../assets/editing/Warnings.svelte';
  import { shownTrend } from '../browse/shown-trend.svelte.ts';
  import { api, type Answer } from '../state/api.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Picker from '../ui/Picker.svelte';
  import ReasonField from './ReasonField.svelte';

  let { id, how, close }: DialogProps & { id: string; how: 'rename' | 'merge' | 'remove' } = $props();

  const SETTLE_MS = 250;
  const WORDS = {
    rename: { action: 'Rename', about: 'Later imports of either id go to this one series.' },
    merge: { action: 'Merge', about: 'Its history joins the other series, which wins where both have a sample.' },
    remove: { action: 'Remove', about: 'Its links, settings and corrections go with it. You can undo this.' },
  };
  // The series leaves the trend as soon as its id does.
  const trend = shownTrend.current;
  let to = $state(untrack(() => (how === 'rename' ? id : undefined)));
  let reason = $state<string>();

  const target = $derived(to === undefined || to.trim() === '' || to.trim() === id ? undefined : to);
  const isComplete = (other: string | undefined): boolean => how === 'remove' || other !== undefined;
  const tried = settled(() => target, SETTLE_MS);
  const dependents = new Query((options) => untrack(() => api.upkeep.dependents({ series: [id] }, options)));
  const trial = new Query((options) => {
    const other = tried.value;
    return isComplete(other)
      ? change(other, { dryRun: true }, options).then((seen) => ({ ...seen, other }))
      : undefined;
  });
  const outcome = $derived(!trial.error && trial.data?.other === target ? trial.data : undefined);

  const lines = $derived.by(() => {
    const { parameters = [], fills = [], references = [] } = dependents.data ?? {};
    const readers = [
      ...parameters.map((other) => `the virtual parameter ${other}`),
      ...fills.map(({ correctionId, series }) => `correction ${correctionId}, which fills ${series}`),
    ];
    return { readers: readers.length, all: [...readers, ...references] };
  });
  const others = $derived((allSeries.items ?? []).filter((other) => other.kind !== 'virtual' && other.id !== id));

  function change(
    other: string | undefined,
    more: { dryRun?: boolean; reason?: string },
    options: CallOptions,
  ): Promise<Answer<'upkeep', 'rename'>> {
    if (how === 'remove') return api.upkeep.remove({ series: [id], force: true, ...more }, options);
    return api.upkeep[how]({ from: id, to: other!, ...more }, options);
  }

  function follow(): void {
    if (!trend?.ids.includes(id) || target === undefined) return;
    const newId = how === 'rename' ? target.trim() : target;
    trend.change([...new Set(trend.ids.map((other) => (other === id ? newId : other)))]);
  }
</script>

<EditDialog
  title="{WORDS[how].action} {id}"
  description={WORDS[how].about}
  width={560}
  action={how === 'remove' && lines.readers > 0 ? 'Remove anyway' : WORDS[how].action}
  danger={how === 'remove'}
  ready={outcome !== undefined && dependents.data !== undefined}
  status={trial.running ? 'Trying it out…' : undefined}
  save={(options) => change(target, { reason }, options)}
  onsaved={follow}
  {close}
>
  {#if how === 'rename'}
    <Field label="New id"><input spellcheck="false" bind:value={to} /></Field>
  {:else if how === 'merge'}
    <Field label="Merge into">
      <Picker
        options={others.map((other) => ({ value: other.id, label: other.id, detail: other.unit ?? undefined }))}
        bind:value={to}
      />
    </Field>
  {/if}
  <ReasonField bind:reason />
  <section aria-label="What depends on it">
    {#if !dependents.data}
      <p class="muted">Looking for what depends on it…</p>
    {:else if lines.all.length === 0}
      <p class="muted">Nothing depends on it.</p>
    {:else}
      <h2 class="small">
        {counted(lines.all.length, 'thing depends', 'things depend')} on it{how === 'remove' ? '' : ', and will follow'}
      </h2>
      <ul class="scroll small">
        {#each lines.all as line, index (index)}<li>{line}</li>{/each}
      </ul>
    {/if}
  </section>
  <Warnings warnings={[...(outcome?.warnings ?? []), ...(outcome?.broken ? [outcome.broken] : [])]} />
  <Notice text={trial.error ?? dependents.error} />
</EditDialog>

<style>
  ul {
    max-height: 150px;
    margin-top: 4px;
    padding: 6px 10px 6px 24px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
</style>
