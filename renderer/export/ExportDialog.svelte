<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy, untrack } from 'svelte';
  import { counted, listed } from '#core/text.ts';
  import { preferredUnit } from '#core/units.ts';
  import { api, download } from '../state/api.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { preference } from '../state/preferences.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { attempt, toast } from '../state/toasts.svelte.ts';
  import { RESOLUTIONS, STEPS } from '../trend/evaluation.ts';
  import { typedRange } from '../trend/typed-range.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { showExactTime } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import Picker from '../ui/Picker.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import { exportCommand, shellFor } from './command.ts';
  import { FILE_KINDS, PICTURE_KINDS, isPicture, type PictureFormat } from './file-kinds.ts';
  import { savePicture } from './picture.ts';
  import { exportRequest, firstRow, type ExportChoices, type ExportSubject } from './request.ts';

  let { subject, format, close }: DialogProps & { subject: ExportSubject; format?: PictureFormat } = $props();

  const AGGREGATES: Record<ExportChoices['aggregate'], string> = {
    'time-avg': 'Time-weighted average',
    avg: 'Average of the samples',
    min: 'Minimum',
    max: 'Maximum',
    sum: 'Sum of the samples',
    count: 'Count of good samples',
    first: 'First sample',
    last: 'Last sample',
    integral: 'Integral (value × seconds)',
  };
  const LAYOUTS = [
    { value: 'wide', label: 'Wide: a column for each series' },
    { value: 'long', label: 'Long: a row for each value' },
  ] as const;

  const { zone } = session;
  const projectPath = session.project!.path;
  const shell = shellFor(projectPath);
  const { evaluation, hasPeriods, range, picture, series, units = [] } = untrack(() => subject);
  const rowKinds = [
    { value: 'raw', label: 'Raw samples', disabled: Boolean(evaluation) },
    { value: 'step', label: 'The value at each step' },
    { value: 'aggregate', label: 'An aggregate over each step', disabled: Boolean(hasPeriods) },
  ] as const;
  const rowsHint = hasPeriods
    ? 'A period parameter gives one figure for each step.'
    : evaluation && 'Virtual parameters have no raw samples.';
  const formats = [
    ...Object.entries(FILE_KINDS).map(([value, { label }]) => ({ value, label })),
    ...Object.entries(picture ? PICTURE_KINDS : {}).map(([value, label]) => ({ value, label })),
  ];
  const ownUnits = series.flatMap((id) => allSeries.byId.get(id)?.unit ?? []);
  const shownUnits = ownUnits.map((unit) => preferredUnit(unit, units));
  const isConverted = shownUnits.some((unit, index) => unit !== ownUnits[index]);
  const unitChoices = [
    { value: true, label: `As shown: ${[...new Set(shownUnits)].join(', ')}` },
    { value: false, label: `The series' own: ${[...new Set(ownUnits)].join(', ')}` },
  ];
  const usual = preference<Pick<ExportChoices, 'format' | 'layout'>>('export', { format: 'csv', layout: 'wide' });

  const choices = $state<ExportChoices>({
    ...usual.value,
    rows: evaluation ? 'step' : 'raw',
    every: evaluation?.every ?? '1h',
    aggregate: 'time-avg',
    resolution: evaluation?.resolution ?? 1,
    coverage: false,
    raw: false,
    converts: isConverted,
  });
  let pictureFormat = $state(untrack(() => format));
  let title = $state(picture?.title ?? '');
  let typedFrom = $state<string>();
  let to = $state(showExactTime(range.to, zone));
  let copied = $state<string>();
  let saved = $state.raw<{ command?: string; text: string; warnings: string[] }>();

  const from = $derived(typedFrom ?? showExactTime(firstRow(subject, choices, zone), zone));
  const typed = $derived(typedRange(from, to, zone));
  const request = $derived(typed.range && exportRequest(subject, choices, typed.range, zone));
  const command = $derived(request && !pictureFormat ? exportCommand(projectPath, request, shell) : undefined);
  const outcome = $derived(command && saved?.command === command ? saved : undefined);
  const writesUtc = $derived(!pictureFormat && ['json', 'parquet'].includes(choices.format));
  const asOnScreen = $derived(!evaluation || (choices.rows === 'step' && choices.resolution === evaluation.resolution));
  const warnings = $derived(outcome?.warnings ?? (asOnScreen ? subject.warnings : []));

  const exporting = new Task();
  onDestroy(exporting.cancel);

  function chooseFormat(chosen: string): void {
    pictureFormat = isPicture(chosen) ? chosen : undefined;
    if (!pictureFormat) choices.format = chosen as ExportChoices['format'];
  }

  async function exportPicture(kind: PictureFormat): Promise<void> {
    const drawn = await exporting.run(() => picture!.draw(title, kind));
    if (!drawn) return;
    toast(`Exported the trend as ${savePicture(drawn, title, kind)}.`);
    close();
  }

  async function run(): Promise<void> {
    if (pictureFormat) return exportPicture(pictureFormat);
    const [asked, askedCommand] = [request, command];
    if (!asked || exporting.running) return;
    usual.value = { format: choices.format, layout: choices.layout };
    const result = await exporting.run((options) => api.exports.run(asked, options));
    if (!result) return;
    download(result.download!);
    saved = {
      command: askedCommand,
      text: `Exported ${counted(result.points, 'value')} as ${result.name}.`,
      warnings: result.warnings,
    };
    // With warnings the dialog stays, so that they are read.
    if (result.warnings.length > 0) return;
    toast(saved.text);
    close();
  }

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(command!);
    copied = command;
  }
</script>

<Dialog title="Export" description={listed(subject.series, 3)} width={640} {close} onsubmit={run}>
  <div class="fields">
    <Field
      label="Format"
      hint={!pictureFormat && choices.format === 'xlsx' ? 'A second sheet says how the numbers were made.' : undefined}
    >
      <Select label="Format" options={formats} bind:value={() => pictureFormat ?? choices.format, chooseFormat} />
    </Field>
    {#if pictureFormat}
      <Field label="Title"><input bind:value={title} /></Field>
    {:else if choices.format !== 'json'}
      <Field label="Layout"><Select label="Layout" options={LAYOUTS} bind:value={choices.layout} /></Field>
    {/if}
  </div>
  {#if pictureFormat}
    <p class="small muted">The picture has the chart as it is on screen, with its range, time zone and legend.</p>
  {:else}
    <div class="fields">
      <Field label="From" error={typed.fromError}>
        <input spellcheck="false" bind:value={() => from, (text) => (typedFrom = text)} />
      </Field>
      <Field label="To" error={typed.toError}>
        <input spellcheck="false" bind:value={to} />
      </Field>
      <Field label="Rows" hint={rowsHint}>
        <Select label="Rows" options={rowKinds} bind:value={choices.rows} />
      </Field>
      <div class={['fields', { aggregated: choices.rows === 'aggregate' }]}>
        {#if choices.rows !== 'raw'}
          <Field label="Step"><Picker custom label="Step" options={STEPS} bind:value={choices.every} /></Field>
        {/if}
        {#if evaluation && choices.rows === 'step'}
          <Field label="?resolution">
            <Select label="Resolution" options={RESOLUTIONS} bind:value={choices.resolution} />
          </Field>
        {:else if choices.rows === 'aggregate'}
          <Field label="Aggregate">
            <Select
              label="Aggregate"
              options={Object.entries(AGGREGATES).map(([value, label]) => ({ value, label }))}
              bind:value={choices.aggregate}
            />
          </Field>
        {/if}
      </div>
      {#if isConverted}
        <Field label="Units"><Select label="Units" options={unitChoices} bind:value={choices.converts} /></Field>
      {/if}
    </div>
    {#if hasPeriods}
      <label class="row">
        <input type="checkbox" bind:checked={choices.coverage} /> Add the known share of each period (coverage)
      </label>
    {/if}
    {#if subject.hasCorrections}
      <label class="row"><input type="checkbox" bind:checked={choices.raw} /> Leave the corrections out (raw)</label>
    {/if}
  {/if}

  {#if command}
    <div class="command">
      <div class="row small muted">
        <span class="grow">The same export {shell === 'powershell' ? 'in PowerShell' : 'on the command line'}</span>
        <IconButton
          small
          icon={copied === command ? Check : Copy}
          label="Copy the command"
          onclick={() => attempt(copy)}
        />
      </div>
      <!-- A line may break at a space, but not at the dashes of a flag or a date. -->
      <code>
        {#each command.split(/(?<= )/) as word, index (index)}<span>{word}</span>{/each}
      </code>
    </div>
  {/if}

  <Notice kind="success" text={outcome?.text} />
  <Notice text={exporting.error} />
  <ProgressBar task={exporting} label="Exporting" />
  {#each warnings as text (text)}<Notice kind="warning" {text} />{/each}

  {#snippet footer()}
    <span class="grow truncate small muted">
      Times in {zone.name}{writesUtc ? `; ${FILE_KINDS[choices.format].label} writes them in UTC` : ''}
    </span>
    <Button onclick={() => close()}>{outcome ? 'Done' : 'Cancel'}</Button>
    <Button type="submit" variant="primary" icon={Download} disabled={!(request || pictureFormat) || exporting.running}>
      Export
    </Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
    min-width: 0;
    font-variant-numeric: tabular-nums;
  }
  .aggregated {
    grid-template-columns: 72px 1fr;
  }
  .command {
    padding: 4px 4px 10px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  code {
    display: block;
    max-height: 90px;
    padding-right: 6px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    user-select: all;
  }
  code span {
    display: inline-block;
  }
</style>
