<!-- @component Makes a correction, and shows its effect before it is accepted. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { numberError, typedNumber } from '../fleet/settings/typed-number.ts';
  import { api } from '../state/api.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import { typedRange } from '../trend/typed-range.ts';
  import Field from '../ui/Field.svelte';
  import { showExactTime } from '../ui/format.ts';
  import Picker from '../ui/Picker.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import type { Proposal } from './actions.ts';
  import Effect from './Effect.svelte';
  import type { Correction } from './words.ts';

  interface Props extends DialogProps {
    proposal: Proposal;
    choices: string[];
  }

  let { proposal, choices, close }: Props = $props();

  const SETTLE_MS = 250;
  const NO_ESTIMATE =
    "An estimate from runtime fits a flow or a totalizer that has a unit, on a pump with a run status and either a design flow or its well's level and area.";
  const given = untrack(() => proposal);
  let series = $state(given.series);
  let from = $state(showExactTime(given.from, session.zone));
  let to = $state(showExactTime(given.to, session.zone));
  let kind = $state(given.kind ?? 'exclude');
  let factor = $state('');
  let chosen = $state<string>();
  let reason = $state(given.reason ?? '');

  const likely = new Query((options) => (kind === 'use' ? api.corrections.sources({ series }, options) : undefined));
  const source = $derived(chosen ?? likely.data?.[0]?.source);
  const sources = $derived.by(() => {
    const first = (likely.data ?? []).map(({ source: value, about }) => ({
      value,
      label: value.replace(/^lib:(.*)/, 'Estimate: $1'),
      detail: about,
    }));
    const others = (allSeries.items ?? []).filter(
      ({ id }) => id !== series && !first.some(({ value }) => value === id),
    );
    return [...first, ...others.map(({ id, unit }) => ({ value: id, label: id, detail: unit ?? undefined }))];
  });

  const typed = $derived(typedRange(from, to, session.zone));
  const action = $derived.by((): Correction['action'] | undefined => {
    if (kind === 'exclude') return { kind };
    if (kind === 'use') return source === undefined ? undefined : { kind, source };
    const number = typedNumber(factor) ?? NaN;
    return Number.isNaN(number) ? undefined : { kind, factor: number };
  });
  const request = $derived(typed.range && action && JSON.stringify({ series, ...typed.range, action }));
  const wanted = settled(() => request, SETTLE_MS);
  const effect = new Query((options) => {
    const asked = wanted.value;
    return asked ? api.corrections.preview(JSON.parse(asked), options).then((seen) => ({ ...seen, asked })) : undefined;
  });
  const isShown = $derived(request !== undefined && effect.data?.asked === request && !effect.error);
  const sourceHint = $derived.by(() => {
    if (isShown) return effect.data?.method ?? undefined;
    if (likely.loading) return 'Looking for estimates…';
    return likely.data?.length === 0 ? NO_ESTIMATE : undefined;
  });
  const lacking = $derived.by(() => {
    if (!action) return kind === 'scale' ? 'Give the factor.' : 'Choose what to fill it from.';
    return reason.trim() === '' ? 'Give the reason.' : undefined;
  });
</script>

<EditDialog
  title="Correct a span"
  description="Every figure that reads the series follows. The imported samples stay, and you can remove the correction."
  width={940}
  action="Correct"
  ready={isShown && !lacking}
  status={lacking}
  save={(options) => api.corrections.add({ ...JSON.parse(request!), reason }, options)}
  {close}
>
  <div class="columns">
    <div class="stack">
      <Field label="Reason" hint="Reports and exports quote it.">
        <input maxlength="2000" bind:value={reason} />
      </Field>
      <Field label="Series">
        <Select
          label="Series"
          options={choices.map((id) => ({ value: id, label: id }))}
          disabled={choices.length < 2}
          bind:value={series}
          onchange={() => (chosen = undefined)}
        />
      </Field>
      <div class="times">
        <Field label="From" error={typed.fromError}><input spellcheck="false" bind:value={from} /></Field>
        <Field label="To" error={typed.toError}><input spellcheck="false" bind:value={to} /></Field>
      </div>
      <Segmented
        label="Action"
        options={[
          { value: 'exclude', label: 'Exclude' },
          { value: 'scale', label: 'Scale', disabled: allSeries.byId.get(series)?.kind === 'text' },
          { value: 'use', label: 'Fill' },
        ]}
        bind:value={kind}
      />
      {#if kind === 'scale'}
        <Field label="Factor" hint="Each sample in the span is multiplied by it." error={numberError(factor)}>
          <input inputmode="decimal" spellcheck="false" bind:value={factor} />
        </Field>
      {:else if kind === 'use'}
        <Field label="Fill from" hint={sourceHint} error={likely.error}>
          <Picker options={sources} value={source} onchange={(value) => (chosen = value)} />
        </Field>
      {:else}
        <p class="small muted">The span becomes unknown. It counts neither as zero nor as running.</p>
      {/if}
    </div>
    <Effect query={effect} isCurrent={isShown} span={typed.range} />
  </div>
</EditDialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 310px minmax(0, 1fr);
    gap: 20px;
    min-height: 410px;
  }
  .times {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
    font-variant-numeric: tabular-nums;
  }
</style>
