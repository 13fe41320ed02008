<!-- @component The problems of one series. Each leads to its trend, and to a correction that the user may accept. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import type { SeriesHealth } from '#main/health/health.ts';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { showExactTime } from '../ui/format.ts';
  import { proposeCorrection, showProblem } from './actions.ts';
  import { KINDS } from './kinds.ts';

  let { series }: { series: SeriesHealth } = $props();
  const unlisted = $derived(
    Object.values(series.counts).reduce((sum, count) => sum + count, 0) - series.problems.length,
  );
</script>

<section class="pane" aria-label="Problems">
  <h2 class="toolbar"><span class="truncate">{series.id}</span></h2>
  <div class="grow scroll">
    {#if series.problems.length > 0}
      <table class="table">
        <thead><tr><th>Problem</th><th>From</th><th>To</th><th>What was found</th><td></td></tr></thead>
        <tbody>
          {#each series.problems as problem, index (index)}
            <tr>
              <th scope="row">{KINDS[problem.kind].label}</th>
              <td class="time">{showExactTime(problem.from, session.zone)}</td>
              <td class="time">{showExactTime(problem.to, session.zone)}</td>
              <td class="text">{problem.text}</td>
              <td>
                <div class="row">
                  <Button small onclick={() => showProblem(series.id, problem)}>Trend</Button>
                  <Button small onclick={() => attempt(() => proposeCorrection(series.id, problem))}>
                    {problem.remedy === 'exclude' ? 'Exclude…' : 'Fill…'}
                  </Button>
                </div>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p class="muted">Nothing was found wrong with it in this period.</p>
    {/if}
    {#if unlisted > 0}<p class="muted">And {counted(unlisted, 'shorter one')}. A shorter period lists them.</p>{/if}
  </div>
</section>

<style>
  .time {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .text {
    width: 100%;
    overflow-wrap: anywhere;
  }
  .row {
    padding: 3px 0;
  }
  p {
    padding: 12px;
  }
</style>
