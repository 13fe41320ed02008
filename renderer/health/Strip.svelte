<!-- @component When a series is known, as a bar along the time axis, with its wrong values and corrections. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import type { SeriesHealth } from '#main/health/health.ts';

  let { series, range }: { series: SeriesHealth; range: TimeRange } = $props();

  /** A partly known part is lower, and clearly so however little it lacks. */
  const known = $derived(
    series.strip
      .map((share, part) => (share > 0 ? `M${part} 10h1v${share < 1 ? -2 - 4 * share : -10}h-1z` : ''))
      .join(''),
  );

  const percent = (time: number): number =>
    Math.min(100, Math.max(0, (100 * (time - range.from)) / (range.to - range.from)));
</script>

{#snippet mark(kind: string, { from, to, text }: TimeRange & { text: string })}
  <i class={kind} style:left="{percent(from)}%" style:width="{percent(to) - percent(from)}%" title={text}></i>
{/snippet}

<div class="strip" aria-hidden="true">
  <svg viewBox="0 0 {series.strip.length} 10" preserveAspectRatio="none"><path d={known} /></svg>
  {#each series.problems as problem, index (index)}{@render mark(
      problem.remedy === 'exclude' ? 'wrong' : 'unknown',
      problem,
    )}{/each}
  {#each series.corrections as correction, index (index)}{@render mark('corrected', correction)}{/each}
</div>

<style>
  .strip {
    position: relative;
    height: 12px;
  }
  svg {
    display: block;
    width: 100%;
    height: 100%;
    fill: var(--border-strong);
    shape-rendering: crispEdges;
  }
  i {
    position: absolute;
    top: 0;
    bottom: 0;
    min-width: 3px;
  }
  .wrong {
    top: -3px;
    bottom: -3px;
    background: var(--danger);
  }
  .unknown {
    box-shadow: inset 0 0 0 1px var(--warning);
  }
  .corrected {
    background: repeating-linear-gradient(135deg, var(--accent-text) 0 2px, transparent 2px 5px);
  }
</style>
