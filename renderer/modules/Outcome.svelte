<!-- @component What a deploy did or would do, or why it was refused. -->
<script lang="ts">
  import { counted, listed } from '#core/text.ts';
  import type { Answer } from '../state/api.ts';
  import Notice from '../ui/Notice.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import PlainTable from './PlainTable.svelte';

  let { result, dryRun }: { result: Answer<'deploy', 'run'>; dryRun: boolean } = $props();

  const { created, changed, unchanged } = $derived(result.difference);
  const total = $derived(created + changed + unchanged);
  const isRefused = $derived(result.errors.length > 0);
  const tabs = $derived(
    [
      { value: 'errors', label: 'Errors', count: result.errors.length },
      { value: 'changes', label: 'Difference', count: total },
      { value: 'runs', label: 'Transformations', count: result.runs.length },
      { value: 'warnings', label: 'Warnings', count: result.warnings.length },
      { value: 'unused', label: 'Not applicable', count: result.notApplicable.length },
    ].filter(({ count }) => count > 0),
  );
  const forWindow = (message: string): string => message.replace(/give --var (\S+=VALUE)/, 'give $1 under Variables');
  let tab = $derived(tabs[0]?.value);
</script>

<Notice banner kind={isRefused ? 'error' : dryRun ? 'info' : 'success'} text="{result.summary}." />
{#if tabs.length > 0}<div class="toolbar"><Tabs label="Outcome" {tabs} bind:value={tab} /></div>{/if}
<div class="grow scroll" role="tabpanel" tabindex="0">
  {#if tab === 'errors' || tab === 'warnings'}
    <ul>
      {#each result[tab] as message, index (index)}
        {const [, place, rest] = $derived(/^(\S[^:]*?\.\w+(?::\d+)+): (.*)$/s.exec(message) ?? [])}
        <li>
          {#if place}<p class="mono small muted">{place}</p>{/if}
          <p>{forWindow(rest ?? message)}</p>
        </li>
      {/each}
    </ul>
  {:else if tab === 'changes'}
    <PlainTable
      headings={['Change', 'Kind', 'Id', 'What differs']}
      rows={result.changes.map(({ change, kind, id, keys }) => [change, kind, id, listed(keys, 8)])}
      isFaint={([change]) => change === 'unchanged'}
    />
    {#if total > result.changes.length}
      <p class="more faint">and {counted(total - result.changes.length, 'other')}</p>
    {/if}
  {:else if tab === 'runs'}
    <PlainTable
      headings={['Transformation', 'Rows', 'Created', 'Updated', 'Unchanged', 'Deleted']}
      rows={result.runs.map((run) => [
        run.transformation,
        run.rows,
        run.created,
        run.updated,
        run.unchanged,
        run.deleted,
      ])}
    />
  {:else if tab === 'unused'}
    <PlainTable
      headings={['File', 'Kind', 'Why']}
      rows={result.notApplicable.map(({ file, kind, reason }) => [file, kind, reason])}
    />
  {/if}
</div>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li,
  .more {
    padding: 6px 12px;
    overflow-wrap: anywhere;
  }
  li {
    border-bottom: 1px solid var(--border);
  }
</style>
