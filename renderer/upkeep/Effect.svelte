<!-- @component A span as it reads now and as it would read with a correction: the two lines, and their figures. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import Warnings from '../assets/editing/Warnings.svelte';
  import type { Answer } from '../state/api.ts';
  import type { Query } from '../state/query.svelte.ts';
  import TrendChart from '../trend/chart/TrendChart.svelte';
  import { pointsOf } from '../trend/data.svelte.ts';
  import { showLength, showShare } from '../trend/words.ts';
  import { showNumber } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';

  type Effect = Answer<'corrections', 'preview'>;

  interface Props {
    query: Query<Effect & { asked: string }>;
    /** Whether its data is of what the fields say now. */
    isCurrent: boolean;
    span: TimeRange | undefined;
  }

  let { query, isCurrent, span }: Props = $props();

  const effect = $derived(query.error ? undefined : query.data);

  function figuresOf({
    unit,
    increase,
    total,
    on,
    mean,
    max,
    coverage,
  }: Effect['before']): Record<string, string | undefined> {
    const shown = (value: number | null, of = unit): string | undefined =>
      value === null ? undefined : `${showNumber(value)} ${of ?? ''}`.trim();
    const isPlain = increase === null && on === null;
    return {
      Counted: shown(increase),
      Total: shown(total?.value ?? null, total?.unit),
      Running: on ? showLength(on.duration) : undefined,
      Starts: shown(on?.starts ?? null),
      Mean: isPlain ? shown(mean) : undefined,
      Highest: isPlain ? shown(max) : undefined,
      Known: showShare(coverage),
    };
  }

  const rows = $derived.by(() => {
    if (!effect) return [];
    const [before, after] = [figuresOf(effect.before), figuresOf(effect.after)];
    return Object.keys(before)
      .filter((name) => before[name] ?? after[name])
      .map((name) => ({ name, before: before[name] ?? '–', after: after[name] ?? '–' }));
  });
</script>

<section class="pane" aria-label="Effect" aria-busy={!isCurrent && !query.error}>
  {#if effect}
    {const { before, after, range, warnings } = $derived(effect)}
    {const both = $derived({ unit: before.unit, colour: 0, stale: !isCurrent })}
    <div class="chart grow">
      <TrendChart
        {range}
        lines={[
          { ...pointsOf(after.line), ...both, key: 'after', label: 'Corrected' },
          { ...pointsOf(before.line), ...both, key: 'before', label: 'Now', laidOver: 'after', relation: 'Now' },
        ]}
        shades={span ? [{ ...span, kind: 'correction' }] : []}
      />
    </div>
    <table class={['table small', { faint: !isCurrent }]} aria-label="Figures of the span">
      <thead><tr><th>In the span</th><th class="number">Now</th><th class="number">Corrected</th></tr></thead>
      <tbody>
        {#each rows as { name, before, after } (name)}
          <tr><th scope="row">{name}</th><td class="number">{before}</td><td class="number">{after}</td></tr>
        {/each}
      </tbody>
    </table>
    <Warnings {warnings} />
  {:else if query.error}
    <Notice text={query.error} />
  {:else if !query.running}
    <p class="chart grow small muted empty">The effect shows here, before anything is changed.</p>
  {/if}
  {#if query.running && !effect}<ProgressBar task={query} label="Working out the effect" />{/if}
</section>

<style>
  section {
    gap: 8px;
  }
  .chart {
    position: relative;
    min-height: 220px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  /* The chart takes the room that it is given, and asks for none. */
  .chart > :global(*) {
    position: absolute;
    inset: 0;
  }
  .empty {
    display: grid;
    place-items: center;
  }
</style>
