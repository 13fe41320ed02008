<!-- @component Runs, the newest first, with the problems of the chosen one beside them. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import { session } from '../state/session.svelte.ts';
  import { showTime } from '../ui/format.ts';
  import RunProblems from './RunProblems.svelte';
  import type { Run } from './types.ts';
  import { STATUSES, describeRuns } from './words.ts';

  let { runs, isWorkflow }: { runs: Run[]; isWorkflow: boolean } = $props();

  let chosen = $derived(runs[0]);
</script>

<div class="pane grow">
  <div class="grow scroll">
    <table class="table" aria-label="Runs">
      <thead>
        <tr>
          <th>Started</th>
          {#if isWorkflow}<th>Transformation</th>{/if}
          <th>Outcome</th>
          <th>Result</th>
          <th class="number">Took</th>
        </tr>
      </thead>
      <tbody>
        {#each runs as run, at (at)}
          <tr class={{ selected: run === chosen }} onclick={() => (chosen = run)}>
            <td>
              <button type="button" aria-pressed={run === chosen}>
                {showTime(run.startedAt, session.zone, 'second')}
              </button>
            </td>
            {#if isWorkflow}<td>{run.transformation}</td>{/if}
            <td class={{ failed: run.status === 'failed' }}>
              {STATUSES[run.status]}{run.warnings.length > 0 ? `, ${counted(run.warnings.length, 'warning')}` : ''}
            </td>
            <td>
              {#if run.status === 'done'}
                {describeRuns([run])}{run.importId === null ? '' : `, as import ${run.importId}`}
              {:else}
                <span class="muted">
                  {run.status === 'undone' ? 'Taken back when a later task stopped' : 'Nothing was changed'}
                </span>
              {/if}
            </td>
            <td class="number">{((run.finishedAt - run.startedAt) / 1000).toFixed(1)} s</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if chosen && (chosen.failure || chosen.warnings.length > 0)}
    <div class="problems scroll"><RunProblems run={chosen} /></div>
  {/if}
</div>

<style>
  .failed {
    color: var(--danger);
  }
  .problems {
    flex: none;
    max-height: 60%;
    border-top: 1px solid var(--border-strong);
  }
</style>
