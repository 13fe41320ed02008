<!-- @component The last preview, and the history of runs. `query` is the SQL as it is now. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import ResultGrid from '../sql/ResultGrid.svelte';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import RunList from './RunList.svelte';
  import type { Running } from './running.svelte.ts';
  import RunProblems from './RunProblems.svelte';
  import { describeRuns } from './words.ts';

  let { running, query }: { running: Running; query?: string } = $props();

  const TABS = [
    { value: 'preview', label: 'Preview' },
    { value: 'history', label: 'History' },
  ] as const;
  const history = new Query((options) => api.transformations.runs({ externalId: running.named.externalId }, options));
  const previewed = $derived(running.tab === 'preview' ? running.previewed : undefined);
  const isWorkflow = $derived(running.named.kind === 'workflow');
</script>

<div class="pane">
  <div class="toolbar">
    <Tabs label="Outcomes" tabs={TABS} bind:value={running.tab} />
    <span class="grow"></span>
    {#if running.running}
      <div class="bar"><ProgressBar task={running} label="Running" /></div>
    {:else if running.cancelled}
      <span class="small muted" role="status">Cancelled. Nothing was changed.</span>
    {:else if previewed && previewed.query !== query}
      <span class="small muted" role="status">Of the query before your changes</span>
    {:else if previewed?.error === null}
      <span class="small muted truncate" role="status">A run would give {describeRuns(previewed.runs)}</span>
    {/if}
  </div>
  <Notice banner text={running.error ?? history.error} />

  {#if running.tab === 'history'}
    {#each running.warnings as text, at (at)}<Notice banner kind="warning" {text} />{/each}
    {#if history.data?.length}
      <RunList runs={history.data} {isWorkflow} />
    {:else if history.data && !running.running}
      <EmptyState title="It has not run yet" text="Preview shows what a run would do, and changes nothing." />
    {/if}
  {:else if previewed && isWorkflow}
    <RunList runs={previewed.runs.toReversed()} isWorkflow />
  {:else if previewed}
    <div class="problems scroll"><RunProblems run={previewed.runs[0]!} /></div>
    {#if previewed.result}<ResultGrid
        label="Rows of the query"
        columns={previewed.result.columns}
        rows={previewed.result.rows}
      />{/if}
  {:else if !running.running && !running.error}
    <EmptyState
      icon={Eye}
      title="No preview yet"
      text="A preview shows the rows and what would change, and keeps nothing."
    />
  {/if}
</div>

<style>
  .toolbar {
    min-height: 34px;
  }
  .bar {
    width: 280px;
  }
  .problems {
    flex: none;
    max-height: 45%;
  }
</style>
