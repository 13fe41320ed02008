<!-- @component The frame of a trend: its range above, the plot, its warnings, and a bar and a table below. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TimeRange } from '#core/samples.ts';
  import { session } from '../state/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { showTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import RangeControls from './range/RangeControls.svelte';
  import type { TrendView } from './view.svelte.ts';
  import Warnings from './Warnings.svelte';

  interface Props {
    view: TrendView;
    /** At the right of the range. */
    tools: Snippet;
    plot: Snippet<[range: TimeRange]>;
    strip?: Snippet<[range: TimeRange]>;
    bar: Snippet;
    table: Snippet<[range: TimeRange]>;
  }

  let { view, tools, plot, strip, bar, table }: Props = $props();

  const { data } = $derived(view);
  const own = $derived(data.entries.filter(({ shift }) => !shift));
  const errors = $derived(
    own.flatMap(({ label, error }) => (error ? [own.length > 1 ? `${label}: ${error}` : error] : [])),
  );
  // Hollow bars already show what their warning says. The line of an earlier period does not, so it is warned of too.
  const partlyKnown = $derived(data.entries.filter(({ line }) => Object.keys(line?.coverage ?? {}).length > 0));
  const warnings = $derived([...new Set([...own, ...partlyKnown].flatMap((entry) => entry.warnings))]);
  const missedExtent = $derived.by(() => {
    const { range, extent } = data;
    return range && extent && data.current && (range.to < extent.from || range.from > extent.to) ? extent : undefined;
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (event.key === 'Backspace') (event.shiftKey ? view.goForward : view.goBack)();
    else if (event.key === 'Home') view.showRange(undefined);
    else return;
    event.preventDefault();
  }
</script>

<section
  class="pane"
  aria-label="Trend"
  aria-busy={!data.current && !data.loading.cancelled}
  bind:clientWidth={view.width}
>
  <div class="toolbar controls">
    {#if data.range}<RangeControls {view} range={data.range} />{/if}
    <span class="grow"></span>
    {@render tools()}
  </div>

  <div class="plot grow" role="presentation" {onkeydown} ondblclick={view.goBack}>
    {#if data.range}{@render plot(data.range)}{/if}
    {#if data.slow}
      <div class="card"><ProgressBar task={data.loading} label="Reading" /></div>
    {:else if missedExtent}
      {const days = $derived([missedExtent.from, missedExtent.to].map((time) => showTime(time, session.zone, 'day')))}
      <div class="card row">
        <p class="grow small">The data runs from {days[0]} to {days[1]}.</p>
        <Button small onclick={() => view.showRange(undefined)}>Show all</Button>
      </div>
    {/if}
  </div>
  {#if data.range}{@render strip?.(data.range)}{/if}

  <div class="notices scroll">
    {#if data.loading.cancelled}
      <Notice
        banner
        kind="info"
        text={view.lines.some(({ stale }) => stale) ? 'Cancelled. Faint lines are from before.' : 'Cancelled.'}
      >
        <Button small onclick={data.loading.retry}>Run again</Button>
      </Notice>
    {/if}
    <Notice banner text={data.error} />
    {#each errors as text (text)}<Notice banner {text} />{/each}
    <Warnings {warnings} folds={warnings.length > 1 || partlyKnown.length > 0} />
  </div>

  <div class="toolbar bar small">{@render bar()}</div>
  {#if data.range}<div class="under scroll">{@render table(data.range)}</div>{/if}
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
  .bar {
    flex-wrap: wrap;
    gap: 0 6px;
    min-height: 33px;
  }
  .under {
    flex: none;
    container-type: inline-size;
    max-height: 32%;
    margin-bottom: -1px;
  }
</style>
