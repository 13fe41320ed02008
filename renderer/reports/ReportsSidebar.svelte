<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Plus from '@lucide/svelte/icons/plus';
  import { api } from '../state/api.ts';
  import { navigate, propsOf } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import { editReport } from './actions.ts';
  import { issuePage, reportPage } from './pages.ts';

  const reports = new Query((options) => api.reports.list({}, options));
  const issues = new Query((options) => api.issued.list({}, options));
</script>

<div class="pane">
  <header class="toolbar">
    <h2 class="grow">Reports</h2>
    <IconButton small icon={Plus} label="New report" onclick={() => attempt(() => editReport())} />
  </header>
  <nav class="grow scroll" aria-label="Reports">
    <Notice text={reports.error ?? issues.error} />
    {#each reports.data ?? [] as { name, builtIn } (name)}
      {const shown = $derived(propsOf(reportPage))}
      <button
        type="button"
        class="row"
        aria-current={shown !== undefined && (shown.name === undefined ? builtIn : shown.name === name)}
        onclick={() => navigate(reportPage, { name })}
      >
        <FileText size={14} strokeWidth={1.7} class="faint" /><span class="truncate">{name}</span>
      </button>
    {/each}
    <h3 class="small muted">Issued</h3>
    {#each issues.data ?? [] as issue (issue.id)}
      <button
        type="button"
        class="row"
        title={issue.title}
        aria-current={propsOf(issuePage)?.issueId === issue.id}
        onclick={() => navigate(issuePage, { issueId: issue.id })}
      >
        <span class="grow">
          <span class={['line truncate', { faint: issue.superseded }]}>{issue.periodLabel}, issue {issue.edition}</span>
          <span class="line truncate small faint">{issue.report}</span>
        </span>
        {#if issue.superseded}
          <span class="badge">superseded</span>
        {:else if issue.changed}
          <span class="badge changed">{issue.changed} changed</span>
        {/if}
      </button>
    {:else}
      <p class="small faint">
        {issues.loading
          ? 'Checking…'
          : 'Weir remembers each report that you issue, and says when one of its figures changes.'}
      </p>
    {/each}
  </nav>
</div>

<style>
  nav {
    padding: 6px;
  }
  button {
    gap: 6px;
    width: 100%;
    padding: 3px 6px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current='true'] {
    background: var(--selected);
  }
  h3 {
    padding: 14px 6px 4px;
  }
  p {
    padding: 0 6px;
  }
  .line {
    display: block;
  }
  .changed {
    background: var(--warning-surface);
    color: var(--warning);
  }
</style>
