<!-- @component What an import did, and what to do next. -->
<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import Tags from '@lucide/svelte/icons/tags';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { describeRecords } from '#core/records.ts';
  import { counted, listed } from '#core/text.ts';
  import { showTrend } from '../../browse/pages.ts';
  import TagsDialog from '../../links/TagsDialog.svelte';
  import { api } from '../../state/api.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import { openDialog } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { attempt, toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import { showExactTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import { importAsAssets } from '../actions.ts';
  import { adviceIn, isReminder } from '../advice.ts';
  import type { Draft } from '../draft.svelte.ts';
  import { undoImports } from '../history/undo.ts';
  import type { Summary } from '../types.ts';
  import Details from './Details.svelte';

  let { draft, summary }: { draft: Draft; summary: Summary } = $props();

  const MOST_TRENDED = 8;

  const undoing = new Task();
  const history = new Query((options) => api.imports.list({}, options));
  const imports = $derived(summary.imports);
  const only = $derived(imports.length === 1 ? imports[0] : undefined);
  const own = $derived(imports.filter(({ wasThere }) => !wasThere).map(({ importId }) => importId!));
  const standing = $derived(own.filter((id) => history.data?.some(({ importId }) => importId === id) ?? true));
  const replaced = $derived(imports.flatMap(({ replacedImports }) => replacedImports.map(String)));
  const series = $derived(imports.flatMap((file) => file.series));
  const ids = $derived([...new Set(series.map(({ id }) => id))]);
  const from = $derived(Math.min(...imports.flatMap((file) => file.from ?? [])));
  const to = $derived(Math.max(...imports.flatMap((file) => file.to ?? [])));
  const span = $derived(
    from <= to ? `, ${showExactTime(from, session.zone)} to ${showExactTime(to, session.zone)}` : '',
  );
  const records = $derived(describeRecords(...imports.flatMap((file) => file.records ?? [])));
  const unlinked = $derived(summary.unlinked.filter((id) => !allSeries.byId.get(id)?.asset));
  const stopped = $derived([...new Set(imports.flatMap((file) => file.stopped.map(({ series }) => series)))]);
  const leftOut = $derived(draft.inState('refused', 'left-out').map(({ name }) => name));
  const figures = $derived([
    { label: 'New samples', count: summary.added },
    { label: 'Unchanged', count: summary.unchanged },
    { label: 'Changed', count: summary.changed, warns: true },
    { label: 'Bad samples', count: summary.bad, warns: true },
    { label: 'Holes', count: imports.reduce((sum, { holeCount }) => sum + holeCount, 0), warns: true },
    { label: 'Rejected rows', count: summary.rejected, warns: true },
  ]);

  function trend(shown: string[]): void {
    const isAllThereIs = series.every(({ isNew }) => isNew);
    showTrend(shown.slice(0, MOST_TRENDED), { range: isAllThereIs || from === to ? undefined : { from, to: to + 1 } });
  }

  async function undo(): Promise<void> {
    const outcome = await undoing.run((options) => undoImports(standing, options));
    if (outcome === undefined) return;
    toast(outcome);
    await draft.read();
  }
</script>

<section class="pane grow" aria-label="Summary">
  <div class="top stack scroll">
    <div class="row heading">
      <div class="grow">
        <h2 class="truncate">
          {own.length > 0 ? 'Imported' : 'Nothing was new in'}
          {only?.file ?? counted(imports.length, 'file')}
        </h2>
        <p class="muted">
          {counted(summary.series, 'series', 'series')}{span}{records && `; ${records}`}
          {#if replaced.length > 0}in place of {replaced.length > 1 ? 'imports' : 'import'} {listed(replaced)}{/if}
        </p>
      </div>
      <Button icon={Undo} disabled={standing.length === 0 || undoing.running} onclick={undo}>Undo</Button>
      <Button icon={Sliders} disabled={undoing.running} onclick={() => draft.read()}>Read it differently</Button>
      <Button variant="primary" icon={ChartLine} disabled={ids.length === 0} onclick={() => trend(ids)}>
        {ids.length > MOST_TRENDED ? `Trend the first ${MOST_TRENDED} series` : 'Trend these series'}
      </Button>
    </div>
    <ProgressBar task={undoing} label="Undoing" cancellable={false} />
    <div class="figures">
      {#each figures as { label, count, warns } (label)}
        <div role="group" aria-label={label}>
          <dl>
            <dt class="small muted">{label}</dt>
            <dd class={{ warns: warns && count > 0, faint: count === 0 }}>{count.toLocaleString('en-US')}</dd>
          </dl>
        </div>
      {/each}
    </div>
    <div class="notices">
      <Notice text={undoing.error} />
      {#if standing.length < own.length && !undoing.running}
        <Notice kind="warning" text="{standing.length > 0 ? 'Part of this' : 'This'} import has since been undone." />
      {/if}
      {#if unlinked.length > 0}
        <Notice
          kind="info"
          text="{counted(unlinked.length, 'new tag has', 'new tags have')} no asset: {listed(unlinked)}."
        >
          <Button small icon={Tags} onclick={() => openDialog(TagsDialog, {})}>Assets from tags…</Button>
        </Notice>
      {/if}
      {#if summary.parameters.length > 0}
        <Notice
          kind="info"
          text="{counted(
            summary.parameters.length,
            'virtual parameter reads',
            'virtual parameters read',
          )} these series: {listed(summary.parameters)}."
        >
          <Button small icon={ChartLine} onclick={() => trend(summary.parameters)}>Trend</Button>
        </Notice>
      {/if}
      {#each draft.inState('assets') as file, index (index)}
        {const upload = $derived(draft.uploadOf(file))}
        <Notice kind="info" text="{file.name} looks like a table of assets, and was not imported.">
          {#if upload}<Button small onclick={() => attempt(() => importAsAssets(draft, upload))}>
              Import it as assets…
            </Button>{/if}
        </Notice>
      {/each}
      {#if stopped.length > 0}
        <Notice kind="warning" text="{counted(stopped.length, 'tag has', 'tags have')} stopped: {listed(stopped)}." />
      {/if}
      {#if leftOut.length > 0}<Notice kind="warning" text="Not imported: {listed(leftOut)}." />{/if}
      {#each summary.warnings as warning, index (index)}
        {const advice = $derived(adviceIn(warning, only?.file))}
        {const file = $derived(draft.subjectOf(warning))}
        <Notice kind={isReminder(warning) ? 'info' : 'warning'} text={advice.text}>
          {#each advice.remedies as { label, choices } (label)}
            {#if file}<Button small onclick={() => draft.choose(file, choices)}>{label}…</Button>{/if}
          {/each}
        </Notice>
      {/each}
    </div>
  </div>
  <Details {summary} />
</section>

<style>
  .top {
    flex: none;
    max-height: 62%;
    padding: 18px 20px 14px;
    border-bottom: 1px solid var(--border);
  }
  h2 {
    font-size: var(--text-large);
  }
  .figures {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 8px;
  }
  dl {
    padding: 8px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  dd {
    font-size: 20px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .warns {
    color: var(--warning);
  }
  .notices {
    display: grid;
    gap: 4px;
  }
  .notices:not(:has(*)) {
    display: none;
  }
</style>
