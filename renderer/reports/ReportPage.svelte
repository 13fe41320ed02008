<!-- @component A report as it would be written, and the buttons that issue it. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import FileText from '@lucide/svelte/icons/file-text';
  import Printer from '@lucide/svelte/icons/printer';
  import Sheet from '@lucide/svelte/icons/sheet';
  import type { TimeRange } from '#core/samples.ts';
  import { counted } from '#core/text.ts';
  import { addSteps } from '#core/time/calendar.ts';
  import { describeCalendar, parseTime } from '#core/time/iso.ts';
  import { announce } from '../assets/editing/announce.ts';
  import PeriodPicker from '../fleet/PeriodPicker.svelte';
  import { rangeOf, type PeriodName } from '../fleet/periods.ts';
  import QueryState from '../fleet/QueryState.svelte';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import { api, download } from '../state/api.ts';
  import { toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import { navigate, rememberProps } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showTime } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { editDayStart, editReport } from './actions.ts';
  import { issuePage, reportPage, type TypedPeriod } from './pages.ts';
  import { neighbour, typedPeriod } from './periods.ts';
  import ReportView from './ReportView.svelte';

  let { name, period }: { name?: string; period?: TypedPeriod } = $props();

  const choices = new Query((options) => api.reports.choices({}, options));
  const saved = new Query((options) => api.reports.list({}, options));
  // It lets the user turn to another period before this one is worked out.
  const usual = new Query((options) => (period ? undefined : api.reports.usualPeriod({ name }, options)));
  const extent = $derived(choices.data?.extent);
  const hasData = $derived(Boolean(extent));
  const query = new Query((options) => (hasData ? api.reports.read({ name, ...period }, options) : undefined));
  const writing = new Task();

  const report = $derived(query.error ? undefined : query.data);
  const own = $derived(saved.data?.find((other) => other.name === name && !other.builtIn));
  const range = $derived(
    period ? { from: parseTime(period.from, session.zone), to: parseTime(period.to, session.zone) } : usual.data,
  );
  const isReady = $derived(report !== undefined && !query.running && !query.cancelled && !writing.running);

  function choose(chosen: PeriodName | TimeRange): void {
    const { zone } = session;
    const [from, last] = [extent!.from, extent!.to - 1].map((time) => zone.startOfDate(zone.dateOf(time)));
    const data = { from: from!, to: addSteps(last!, { count: 1, unit: 'd' }, 1, zone) };
    rememberProps(reportPage, { period: typedPeriod(rangeOf(chosen, data, zone), zone) });
  }

  async function write(format: 'xlsx' | 'html', draft = false): Promise<void> {
    const written = await writing.run((options) =>
      api.reports.write({ name, ...report!.period, format, draft }, options),
    );
    if (!written) return;
    download(written.download!);
    if (written.changeId === null) toast(`Wrote ${written.title}.`);
    else announce({ summary: `Issued ${written.title}`, changeId: written.changeId, broken: null });
  }

  async function remove(): Promise<void> {
    const removed = await api.reports.remove({ name: name! });
    navigate(reportPage, {}, { replace: true });
    announce(removed);
  }

  const items = (): MenuItem[] => [
    ...(isReady
      ? [
          { title: 'Save a draft as Excel', group: 'draft', run: () => write('xlsx', true) },
          { title: 'Save a draft as HTML', group: 'draft', run: () => write('html', true) },
        ]
      : []),
    { title: 'Start of the day…', group: 'edit', run: editDayStart },
    ...(own
      ? [
          { title: 'Edit this report…', group: 'edit', run: () => editReport(own) },
          { title: 'Remove this report', group: 'edit', danger: true, run: remove },
        ]
      : []),
  ];
</script>

<Notice banner text={choices.error} />
{#if extent === null}
  <EmptyState
    icon={FileText}
    title="There is no history yet"
    text="Import your historian's exports, and link the pumps' series. The monthly report follows from those."
  >
    <CommandButtons lead items={windowItems(({ supplies }) => supplies === 'series')} />
  </EmptyState>
{:else if extent}
  <header class="toolbar">
    <h1 class="truncate">{name ?? 'Station report'}</h1>
    {#if range}
      <hr />
      <IconButton
        small
        icon={ChevronLeft}
        label="The period before"
        onclick={() => choose(neighbour(range, -1, session.zone))}
      />
      <PeriodPicker {range} {extent} onchange={choose} />
      <IconButton
        small
        icon={ChevronRight}
        label="The period after"
        onclick={() => choose(neighbour(range, 1, session.zone))}
      />
    {/if}
    <span class="truncate small faint">{describeCalendar(session.zone)}</span>
    <div class="grow">
      {#if writing.running}
        <ProgressBar task={writing} label="Writing the report" />
      {:else if !query.error}
        <QueryState {query} label="Working out the report" warnings={report?.warnings} />
      {/if}
    </div>
    <Button small variant="primary" icon={Sheet} disabled={!isReady} onclick={() => write('xlsx')}>
      Issue as Excel
    </Button>
    <Button small icon={Printer} disabled={!isReady} onclick={() => write('html')}>Issue as HTML</Button>
    <IconButton
      small
      icon={Ellipsis}
      label="More"
      aria-haspopup="menu"
      onclick={(event) => toggleMenu(event.currentTarget, items())}
    />
  </header>
  <Notice banner text={writing.error} />
  {#if report?.lastIssue && !query.running}
    {const last = $derived(report.lastIssue)}
    {const issued = $derived(`issue ${last.edition} of ${showTime(last.issuedAt, session.zone)}`)}
    {#if report.changes.length > 0}
      <Notice
        banner
        kind="warning"
        text="{counted(report.changes.length, 'figure has', 'figures have')} changed since {issued}."
      >
        <Button small onclick={() => navigate(issuePage, { issueId: last.id })}>Show which, and why</Button>
      </Notice>
    {:else if report.isIssued}
      <Notice banner kind="info" text="These are the figures of {issued}." />
    {/if}
  {/if}
  {#if query.error}
    <EmptyState icon={FileText} title="There is nothing to report" text={query.error}>
      {#if choices.data && !period}<CommandButtons items={windowItems(({ supplies }) => supplies === 'links')} />{/if}
    </EmptyState>
  {:else if report}
    <ReportView {report} stale={query.running || query.cancelled} />
  {/if}
{/if}
