<!-- @component A whole trend of series or draft scripts: range, chart, step, warnings and legend. It fills its parent. -->
<script lang="ts">
  import Rows3 from '@lucide/svelte/icons/rows-3';
  import type { TimeRange } from '#core/samples.ts';
  import { toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { showTime } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import type { LaneMode } from './chart/layout.ts';
  import TrendChart from './chart/TrendChart.svelte';
  import { TrendData } from './data.svelte.ts';
  import EvaluationControls from './EvaluationControls.svelte';
  import Legend from './Legend.svelte';
  import { readingAt } from './line.ts';
  import RangeControls from './RangeControls.svelte';
  import type { TrendSettings, TrendSource } from './settings.ts';

  interface Props {
    sources: TrendSource[];
    settings?: TrendSettings;
    /** Hears the time of the point that the cursor reads on the first line: for a script, the `?now` that gave it. */
    oncursor?: (time: number | undefined) => void;
    onremove?: (key: string) => void;
    menuFor?: (key: string) => MenuItem[];
  }

  let { sources, settings = $bindable({}), oncursor, onremove, menuFor }: Props = $props();
  let width = $state(0);
  let cursor = $state<number>();
  let chosen = $state<string>();
  let earlierRanges = $state.raw<(TimeRange | undefined)[]>([]);

  const LANE_MODES: [LaneMode, string][] = [
    ['unit', 'A lane for each unit'],
    ['separate', 'A lane for each series'],
    ['shared', 'One lane for all'],
  ];

  // In steps, so that dragging a pane does not run the scripts again at every pixel.
  const pixels = $derived(Math.min(4096, Math.ceil((width * devicePixelRatio) / 128) * 128));
  const data = new TrendData(() => ({ sources, settings, pixels }));

  const isolated = $derived(sources.some(({ key }) => key === chosen) ? chosen : undefined);
  const lines = $derived(data.entries.flatMap(({ key, line }) => (line && (isolated ?? key) === key ? [line] : [])));
  const errors = $derived(
    data.entries.flatMap(({ label, error }) => (error ? [sources.length > 1 ? `${label}: ${error}` : error] : [])),
  );
  const warnings = $derived([...new Set(data.entries.flatMap((entry) => entry.warnings))]);
  const missedExtent = $derived.by(() => {
    const { range, extent } = data;
    return range && extent && data.current && (range.to < extent.from || range.from > extent.to) ? extent : undefined;
  });
  const readTime = $derived(
    cursor !== undefined && lines[0] ? (readingAt(lines[0], cursor)?.time ?? cursor) : undefined,
  );

  $effect(() => oncursor?.(readTime));

  /** What is on screen, for an export of it. */
  export function shown(): Pick<TrendData, 'range' | 'entries' | 'current'> {
    return {
      range: data.range,
      current: data.current,
      entries: data.entries.filter(({ key }) => (isolated ?? key) === key),
    };
  }

  function change(changes: TrendSettings): void {
    settings = { ...settings, ...changes };
  }

  function showRange(range: TimeRange | undefined, continues = false): void {
    if (!continues && (range || settings.range)) earlierRanges = [...earlierRanges, settings.range];
    change({ range });
  }

  function goBack(): void {
    if (earlierRanges.length === 0) return;
    change({ range: earlierRanges.at(-1) });
    earlierRanges = earlierRanges.slice(0, -1);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Backspace') goBack();
    if (key === 'Home') showRange(undefined);
  }

  function laneItems(): MenuItem[] {
    return LANE_MODES.map(([lanes, title]) => ({
      title,
      checked: lanes === (settings.lanes ?? 'unit'),
      run: () => change({ lanes }),
    }));
  }
</script>

<section class="pane" aria-label="Trend" aria-busy={!data.current && !data.loading.cancelled} bind:clientWidth={width}>
  <div class="toolbar controls">
    {#if data.range}
      <RangeControls
        range={data.range}
        extent={data.extent}
        showsAll={!settings.range}
        onrange={showRange}
        onback={earlierRanges.length > 0 ? goBack : undefined}
      />
    {/if}
    <span class="grow"></span>
    {#if sources.length > 1}
      <IconButton
        small
        icon={Rows3}
        label="Lanes"
        aria-haspopup="menu"
        onclick={(event) => toggleMenu(event.currentTarget, laneItems())}
      />
    {/if}
  </div>

  <div class="plot grow" role="presentation" {onkeydown} ondblclick={goBack}>
    {#if data.range}
      <TrendChart
        {lines}
        range={data.range}
        lanes={settings.lanes}
        onrange={showRange}
        oncursor={(time) => (cursor = time)}
      />
    {/if}
    {#if data.slow}
      <div class="card"><ProgressBar task={data.loading} label="Reading" /></div>
    {:else if missedExtent}
      <div class="card row">
        <p class="grow small">
          The data runs from {showTime(missedExtent.from, session.zone, 'day')} to {showTime(
            missedExtent.to,
            session.zone,
            'day',
          )}.
        </p>
        <Button small onclick={() => showRange(undefined)}>Show all</Button>
      </div>
    {/if}
  </div>

  <div class="notices scroll">
    {#if data.loading.cancelled}
      <Notice
        banner
        kind="info"
        text={lines.some(({ stale }) => stale) ? 'Cancelled. Faint lines are from before.' : 'Cancelled.'}
      >
        <Button small onclick={data.loading.retry}>Run again</Button>
      </Notice>
    {/if}
    <Notice banner text={data.error} />
    {#each errors as text (text)}<Notice banner {text} />{/each}
    {#each warnings as text (text)}<Notice banner kind="warning" {text} />{/each}
  </div>

  <div class="toolbar evaluation small">
    {#if sources.some(({ virtual }) => virtual)}
      <EvaluationControls
        {settings}
        stepInUse={data.entries.find((entry) => entry.evaluation)?.evaluation?.every}
        onchange={change}
      />
    {:else}
      <span class="truncate faint">Drag or scroll to zoom. Shift+drag to pan. Double-click to go back.</span>
    {/if}
    <span class="grow"></span>
    <span class="muted zone">Times in {session.zone.name}</span>
  </div>

  {#if data.range}
    <div class="legend scroll">
      <Legend
        entries={data.entries}
        range={data.range}
        {cursor}
        bind:isolated={() => isolated, (key) => (chosen = key)}
        {onremove}
        {menuFor}
      />
    </div>
  {/if}
</section>

<style>
  .controls {
    flex-wrap: wrap;
    gap: 4px 6px;
    min-height: 37px;
    padding-block: 6px;
  }
  .plot {
    position: relative;
  }
  .card {
    position: absolute;
    top: 36px;
    left: 50%;
    width: min(380px, 90%);
    padding: 8px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    translate: -50%;
  }
  .notices {
    flex: none;
    max-height: 22%;
    border-top: 1px solid var(--border);
  }
  .evaluation {
    min-height: 33px;
  }
  .zone {
    white-space: nowrap;
  }
  .legend {
    flex: none;
    container-type: inline-size;
    max-height: 30%;
    margin-bottom: -1px;
  }
</style>
