<script lang="ts">
  import { untrack } from 'svelte';
  import type { SavedReport } from '#main/reports/definitions.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { api } from '../state/api.ts';
  import { allAssets, allSeries } from '../state/catalog.svelte.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { navigate } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import ManyPicker from './ManyPicker.svelte';
  import { reportPage } from './pages.ts';

  let { report, close }: DialogProps & { report?: SavedReport } = $props();

  const PERIODS = [
    { value: 'day', label: 'A day' },
    { value: 'week', label: 'A week' },
    { value: 'month', label: 'A month' },
    { value: 'year', label: 'A year' },
  ] as const;
  const ROWS = [
    { value: null, label: 'To suit the period' },
    { value: '1h', label: 'Hours' },
    { value: '1d', label: 'Days' },
    { value: '1w', label: 'Weeks' },
    { value: '1mo', label: 'Months' },
  ] as const;
  const BLANK: SavedReport = {
    name: '',
    assets: [],
    parameters: [],
    series: [],
    period: 'month',
    every: null,
    units: [],
  };

  const form = $state(untrack(() => ({ ...(report ?? BLANK) })));
  let units = $state(form.units.join(', '));

  const choices = new Query((options) => api.reports.choices({}, options));
  const saved = new Query((options) => api.reports.list({}, options));
  const name = $derived(form.name.trim());
  const isTaken = $derived(name !== report?.name && (saved.data?.some((other) => other.name === name) ?? false));
  const named = (names: string[] = []): { value: string; label: string }[] =>
    names.map((value) => ({ value, label: value }));
  const wishes = $derived(units.split(',').flatMap((unit) => unit.trim() || []));
</script>

<EditDialog
  title={report ? `Edit ${report.name}` : 'New report'}
  action="Save"
  width={560}
  ready={name !== '' && !isTaken}
  status={report && name !== report.name ? 'Under a new name, it is saved as a copy.' : undefined}
  save={(options) => api.reports.save({ ...form, units: wishes }, options)}
  onsaved={() => navigate(reportPage, { name })}
  {close}
>
  <Field label="Name" error={isTaken ? 'Another report has this name.' : undefined}>
    <input bind:value={form.name} />
  </Field>
  <ManyPicker
    label="Assets"
    hint="Each with all under it. With none, the whole plant."
    options={allAssets.items?.map((asset) => ({ value: asset.id, label: asset.name || asset.id, detail: asset.id })) ??
      []}
    bind:chosen={form.assets}
  />
  <ManyPicker
    label="Parameters"
    hint="A column for each asset that has it. With no parameter or series: hours, starts and volume."
    options={named(choices.data?.parameters)}
    bind:chosen={form.parameters}
  />
  <ManyPicker
    label="Further series"
    hint="Such as those that belong to no asset."
    options={named(allSeries.items?.filter(({ kind }) => kind !== 'text').map(({ id }) => id))}
    bind:chosen={form.series}
  />
  <div class="three">
    <Field label="Period"><Select bind:value={form.period} options={PERIODS} /></Field>
    <Field label="Rows"><Select bind:value={form.every} options={ROWS} /></Field>
    <Field label="Units" hint="us, metric, or such as MG">
      <input spellcheck="false" placeholder="The project's" bind:value={units} />
    </Field>
  </div>
</EditDialog>

<style>
  .three {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px;
  }
</style>
