<!-- @component Says how a stored series is read. Only what is changed here is set, also on the series of a pattern. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CallOptions } from '#core/api.ts';
  import { counted } from '#core/text.ts';
  import EditDialog from '../../assets/editing/EditDialog.svelte';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Field from '../../ui/Field.svelte';
  import { showTime } from '../../ui/format.ts';
  import Select from '../../ui/Select.svelte';
  import { numberError, typedNumber } from './typed-number.ts';

  let { series, close }: DialogProps & { series: Answer<'series', 'reading'>[number] } = $props();

  const SHAPES = [
    { value: true, label: 'Step: each value holds' },
    { value: false, label: 'Linear: a line to the next' },
  ];
  const HOLES_SHOWN = 4;

  const before = untrack(() => ({
    unit: series.unit ?? '',
    step: series.step,
    maxGap:
      series.maxGap === null
        ? ''
        : series.maxGap % 60_000
          ? `${series.maxGap}ms`.replace(/000ms$/, 's')
          : `${series.maxGap / 60_000}m`,
    continuous: series.continuous,
    rollover: String(series.rollover ?? ''),
  }));
  const form = $state({ ...before });
  let pattern = $state(untrack(() => series.id));

  async function save(options: CallOptions): Promise<Answer<'series', 'set'>> {
    const changed = <Value>(name: keyof typeof before, value: Value): Value | undefined =>
      form[name] === before[name] ? undefined : value;
    const result = await api.series.set(
      {
        series: [pattern],
        unit: changed('unit', form.unit.trim() || null),
        step: changed('step', form.step),
        maxGap: changed('maxGap', form.maxGap.trim() || null),
        continuous: changed('continuous', form.continuous || null),
        rollover: changed('rollover', typedNumber(form.rollover)),
      },
      options,
    );
    for (const warning of result.warnings) toast(warning, { kind: 'warning' });
    return result;
  }
</script>

<EditDialog
  title="How {series.id} is read"
  description="The samples themselves are not changed."
  width={540}
  action="Save"
  ready={!numberError(form.rollover)}
  {save}
  {close}
>
  <div class="fields">
    <Field label="Unit" hint="Such as ft, gpm or m3/h."><input spellcheck="false" bind:value={form.unit} /></Field>
    <Field label="Between samples" hint="Choose step if it is logged on change.">
      <Select options={SHAPES} bind:value={form.step} />
    </Field>
    <Field label="A value holds for at most" hint="Such as 15m. After that it is unknown.">
      <input spellcheck="false" placeholder="No limit" bind:value={form.maxGap} />
    </Field>
    <Field label="Rolls over at" hint="Where a totalizer starts again from 0." error={numberError(form.rollover)}>
      <input inputmode="decimal" placeholder="A drop is a reset" bind:value={form.rollover} />
    </Field>
  </div>
  <div>
    <label class="row">
      <input type="checkbox" bind:checked={form.continuous} />Join the holes between its files and in its logging
    </label>
    <ul class="small muted">
      {#each series.holes.slice(0, HOLES_SHOWN) as { from, to, reason } (from)}
        <li>{showTime(from, session.zone)} to {showTime(to, session.zone)}: {reason}</li>
      {:else}
        <li>It has no holes now.</li>
      {/each}
      {#if series.holes.length > HOLES_SHOWN}<li>and {counted(series.holes.length - HOLES_SHOWN, 'more hole')}</li>{/if}
    </ul>
  </div>
  <Field label="Make these changes to" hint="A * stands for any text, as in *_LEVEL.">
    <input required spellcheck="false" bind:value={pattern} />
  </Field>
</EditDialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px;
  }
  ul {
    padding: 2px 0 0 21px;
    list-style: none;
  }
</style>
