<!-- @component The raw lines beside what was understood of them, over a small trend. -->
<script lang="ts">
  import { mapFile } from '../../mappings/work.ts';
  import { session } from '../../state/session.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import TrendChart from '../../trend/chart/TrendChart.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Split from '../../ui/Split.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import { importAsAssets } from '../actions.ts';
  import type { Draft } from '../draft.svelte.ts';
  import Grid from '../Grid.svelte';
  import type { Choices, FilePreview } from '../types.ts';
  import Columns from './Columns.svelte';
  import RawLines from './RawLines.svelte';
  import Samples from './Samples.svelte';
  import SeriesKinds from './SeriesKinds.svelte';

  let { draft, file }: { draft: Draft; file: FilePreview } = $props();

  const LANE_HEIGHT = 64;

  let wanted = $state('samples');
  let pointedLine = $state<number>();
  let trendHeight = $state(0);

  const understood = $derived(draft.stateOf(file) === 'assets' ? null : file.understood);
  const upload = $derived(draft.uploadOf(file));
  const tabs = $derived(
    [
      { value: 'samples', label: 'Samples' },
      { value: 'columns', label: 'Columns', count: file.plan.columns.length },
      { value: 'series', label: 'Series', count: understood?.series.length ?? 0 },
      { value: 'rejected', label: 'Rejected', count: file.rejected },
      { value: 'skipped', label: 'Skipped', count: file.skippedRows.length },
    ].filter(({ count }) => count !== 0),
  );
  const tab = $derived(tabs.some(({ value }) => value === wanted) ? wanted : 'samples');
  const lines = $derived(
    (understood?.trends ?? [])
      .slice(0, Math.max(1, Math.floor((trendHeight - 30) / LANE_HEIGHT)))
      .map(({ series, unit, points }) => ({
        key: series,
        label: series,
        unit,
        times: points.map(([time]) => time),
        values: points.map(([, value]) => value),
        step: points.every(([, value]) => value === 0 || value === 1 || value === null),
      })),
  );

  const onchoose = (change: Choices): void => draft.choose(file, change);
</script>

{#snippet raw()}
  <div class="pane">
    <div class="toolbar">
      <h2 class="grow truncate">As it is in the file</h2>
      {#if draft.mapping === undefined && file.mapping !== 'needed' && file.lines.length > 0}
        <button type="button" class="link small" onclick={() => attempt(() => mapFile(draft, file))}>
          Use a mapping…
        </button>
      {/if}
      {#if upload && understood && draft.mapping === undefined && file.mapping === null}
        <button type="button" class="link small" onclick={() => attempt(() => importAsAssets(draft, upload))}>
          Read as an asset table…
        </button>
      {/if}
    </div>
    <RawLines {file} {pointedLine} />
  </div>
{/snippet}

{#snippet read()}
  <div class="pane">
    <div class="toolbar">
      <Tabs label="What was understood" {tabs} bind:value={() => tab, (next) => (wanted = next)} />
    </div>
    <div class="grow">
      {#if tab === 'columns'}
        {#key file.name}<Columns columns={file.plan.columns} {onchoose} />{/key}
      {:else if tab === 'rejected' || tab === 'skipped'}
        <Grid
          label={tab === 'rejected' ? 'Rejected rows' : 'Skipped lines'}
          columns={[{ title: 'Line', width: 64, number: true }, { title: 'Reason' }]}
          items={(tab === 'rejected' ? file.rejectedRows : file.skippedRows).toSorted((a, b) => a.line - b.line)}
          cells={({ line, reason }) => [String(line), reason]}
        />
      {:else if !understood}
        <EmptyState
          title="No samples yet"
          text={file.question ? 'They show once the question is answered.' : undefined}
        />
      {:else if understood.points === 0}
        <EmptyState title="No samples" text="The mapping gives no datapoints for this file." />
      {:else if tab === 'series'}
        <SeriesKinds series={understood.series} {onchoose} isFixed={draft.mapping !== undefined} />
      {:else}
        <Samples {understood} isWide={file.plan.layout === 'wide'} onpoint={(line) => (pointedLine = line)} />
      {/if}
    </div>
  </div>
{/snippet}

<div class="grow">
  <Split
    name="import.trend"
    direction="column"
    sized="second"
    initial={Math.round(innerHeight * 0.34)}
    collapsed={!understood?.trends.length}
  >
    {#snippet first()}
      <Split name="import.raw" initial={Math.round((innerWidth - 400) * 0.42)} min={240} first={raw} second={read} />
    {/snippet}
    {#snippet second()}
      <div class="pane">
        <p class="small faint caption">
          The whole file in outline{lines.length < (understood?.series.length ?? 0)
            ? `, for ${lines.length} of its ${understood?.series.length} series`
            : ''}. Times are in {session.zone.name}.
        </p>
        <div class="grow" bind:clientHeight={trendHeight}><TrendChart {lines} lanes="separate" /></div>
      </div>
    {/snippet}
  </Split>
</div>

<style>
  .caption {
    padding: 6px 12px 0;
  }
</style>
