<!-- @component A plain trend of series or draft scripts, each in its own unit. It fills its parent. -->
<script lang="ts">
  import { session } from '../state/session.svelte.ts';
  import TrendChart from './chart/TrendChart.svelte';
  import type { TrendData } from './data.svelte.ts';
  import EvaluationControls from './EvaluationControls.svelte';
  import LanesButton from './LanesButton.svelte';
  import Legend from './Legend.svelte';
  import { readingAt } from './line.ts';
  import type { TrendSettings, TrendSource } from './settings.ts';
  import TrendPane from './TrendPane.svelte';
  import { TrendView } from './view.svelte.ts';

  interface Props {
    sources: TrendSource[];
    settings?: TrendSettings;
    /** Hears the time of the point that the cursor reads on the first line: for a script, the `?now` that gave it. */
    oncursor?: (time: number | undefined) => void;
  }

  let { sources, settings = $bindable({}), oncursor }: Props = $props();

  const view = new TrendView(
    () => ({ sources, settings, units: [] }),
    (changed) => (settings = changed),
  );
  const { cursor, lines } = $derived(view);
  const readTime = $derived(
    cursor !== undefined && lines[0] ? (readingAt(lines[0], cursor)?.time ?? cursor) : undefined,
  );

  $effect(() => oncursor?.(readTime));

  /** What is on screen. */
  export function shown(): Pick<TrendData, 'range' | 'entries' | 'current'> {
    return { range: view.data.range, current: view.data.current, entries: view.entries };
  }
</script>

<TrendPane {view}>
  {#snippet tools()}
    {#if sources.length > 1}<LanesButton {view} />{/if}
  {/snippet}
  {#snippet plot(range)}
    <TrendChart
      {lines}
      {range}
      lanes={settings.lanes}
      onrange={view.showRange}
      oncursor={(time) => (view.cursor = time)}
    />
  {/snippet}
  {#snippet bar()}
    {#if sources.some(({ virtual }) => virtual)}
      <EvaluationControls {view} />
    {:else}
      <span class="truncate faint">Drag or scroll to zoom. Shift+drag to pan. Double-click to go back.</span>
    {/if}
    <span class="grow"></span>
    <span class="number muted">Times in {session.zone.name}</span>
  {/snippet}
  {#snippet table(range)}<Legend {view} {range} />{/snippet}
</TrendPane>
