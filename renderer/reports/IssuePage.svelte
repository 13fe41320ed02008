<!-- @component The figures of an issued report that would be different now, and why. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { counted } from '#core/text.ts';
  import { announce } from '../assets/editing/announce.ts';
  import QueryState from '../fleet/QueryState.svelte';
  import { api } from '../state/api.ts';
  import { navigate } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { reportPage } from './pages.ts';
  import { typedPeriod } from './periods.ts';

  let { issueId }: { issueId: number } = $props();

  const PAGE = 500;
  let shown = $state(PAGE);

  const query = new Query((options) => api.issued.show({ issueId }, options));
  const issue = $derived(query.error ? undefined : query.data);
  const causes = $derived([...new Set(issue?.changes.flatMap((change) => change.causes))]);

  function openReport(): void {
    navigate(reportPage, {
      name: issue!.report,
      period: typedPeriod(issue!, session.zone.withDayStart(issue!.dayStart)),
    });
  }

  async function withdraw(): Promise<void> {
    const withdrawn = await api.issued.withdraw({ issueId });
    navigate(reportPage, {}, { replace: true });
    announce(withdrawn);
  }
</script>

<header class="toolbar">
  <h1 class="truncate">{issue?.title ?? 'Issued report'}</h1>
  {#if issue}<span class="truncate small faint">{showTime(issue.issuedAt, session.zone)}, {issue.file}</span>{/if}
  <div class="grow"><QueryState {query} label="Checking its figures" /></div>
  <Button small variant="primary" disabled={!issue} onclick={openReport}>Open the report</Button>
  <Button small title="Forget an issue that was never handed out" onclick={() => attempt(withdraw)}>Withdraw</Button>
</header>
{#if issue?.superseded}<Notice banner kind="info" text="A later issue has taken the place of this one." />{/if}
{#if issue?.changes.length === 0}
  <EmptyState
    icon={CircleCheck}
    title="No figure has changed"
    text="Worked out again now, every figure is as it was issued."
  />
{:else if issue}
  <section aria-label="Why">
    <h2>{counted(issue.changes.length, 'figure has', 'figures have')} changed, because:</h2>
    <ol>
      {#each causes as cause (cause)}<li>{cause}</li>{/each}
    </ol>
  </section>
  <div class="grow scroll">
    <table class="table" aria-label="Changed figures">
      <thead>
        <tr>
          <th>Figure</th>
          <th>For</th>
          {#each ['Issued', 'Now', 'By', 'Why'] as heading (heading)}<th class="number">{heading}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each issue.changes.slice(0, shown) as change, index (index)}
          <tr class={{ total: change.isTotal }}>
            <th scope="row">{change.label}</th>
            <td>{change.row}</td>
            <td class="number">{change.shown.was}</td>
            <td class="number">{change.shown.now}</td>
            <td class="number">{change.shown.by}</td>
            <td class="number muted" title={change.causes.join('\n')}>
              {change.causes.map((cause) => causes.indexOf(cause) + 1).join(', ')}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if issue.changes.length > shown}<p><Button small onclick={() => (shown += PAGE)}>Show more</Button></p>{/if}
  </div>
{/if}

<style>
  section {
    flex: none;
    max-height: 30%;
    padding: 12px;
    overflow: auto;
    border-bottom: 1px solid var(--border);
  }
  ol {
    padding: 4px 0 0 22px;
    overflow-wrap: anywhere;
  }
  p {
    padding: 12px;
  }
  .total {
    font-weight: 600;
  }
</style>
