<script lang="ts">
  import Bandage from '@lucide/svelte/icons/bandage';
  import History from '@lucide/svelte/icons/history';
  import Undo from '@lucide/svelte/icons/undo-2';
  import Grid from '../import/Grid.svelte';
  import { api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { rememberProps } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import SearchBox from '../ui/SearchBox.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import { showSpanOf } from './actions.ts';
  import CorrectionRows from './CorrectionRows.svelte';
  import { journalPage } from './pages.ts';
  import UndoChangeDialog from './UndoChangeDialog.svelte';
  import { showAction } from './words.ts';

  let { tab = 'changes' }: { tab?: 'changes' | 'corrections' } = $props();
  let search = $state('');

  const changes = new Query((options) => api.journal.list({}, options));
  const corrections = new Query((options) => api.corrections.list({}, options));
  const shown = $derived(tab === 'changes' ? changes : corrections);
  const matches = (...texts: (string | null)[]): boolean =>
    texts.join('\n').toLowerCase().includes(search.trim().toLowerCase());
  const foundChanges = $derived((changes.data ?? []).filter((one) => matches(one.summary, one.reason, one.undoReason)));
  const foundCorrections = $derived(
    (corrections.data ?? []).filter((one) => matches(one.series, showAction(one), one.reason)),
  );
</script>

<header class="toolbar">
  <h1>Journal</h1>
  <Tabs
    label="Lists"
    tabs={[
      { value: 'changes', label: 'Changes', count: changes.data?.length || undefined },
      { value: 'corrections', label: 'Corrections', count: corrections.data?.length || undefined },
    ]}
    bind:value={() => tab, (chosen) => rememberProps(journalPage, { tab: chosen })}
  />
  <span class="grow"></span>
  <div class="search"><SearchBox label="Find in the list" bind:value={search} /></div>
</header>
<Notice banner text={shown.error}><Button small onclick={shown.retry}>Try again</Button></Notice>

<div class="grow scroll">
  {#if shown.data?.length === 0 && tab === 'changes'}
    <EmptyState
      icon={History}
      title="No changes yet"
      text="Every change to the project is listed here, to be undone."
    />
  {:else if shown.data?.length === 0}
    <EmptyState
      icon={Bandage}
      title="No corrections"
      text="On a trend, press F and drag over the span that reads wrong."
    />
  {:else if shown.data && (tab === 'changes' ? foundChanges : foundCorrections).length === 0}
    <EmptyState title="Nothing in the list has those words" />
  {:else if tab === 'corrections'}
    <CorrectionRows corrections={foundCorrections} onshow={showSpanOf} />
  {:else}
    <Grid
      label="Changes"
      columns={[
        { title: 'No.', width: 36, number: true },
        { title: 'When', width: 132 },
        { title: 'What' },
        { title: 'Reason', width: 280 },
        { title: '', width: 170 },
      ]}
      items={foundChanges}
      rowHeight={30}
    >
      {#snippet row(change)}
        {const { id, madeAt, summary, reason, lasts, undoneAt, undoReason } = $derived(change)}
        {const reasons = $derived([reason, undoReason && `Undone: ${undoReason}`].filter(Boolean).join(' · '))}
        <span role="cell" class="number faint">{id}</span>
        <span role="cell" class="time muted">{showTime(madeAt, session.zone)}</span>
        <span role="cell" class={['truncate', { undone: undoneAt !== null }]} title={summary}>{summary}</span>
        <span role="cell" class="truncate muted" title={reasons}>{reasons}</span>
        <span role="cell" class="last small muted">
          {#if undoneAt !== null}
            Undone {showTime(undoneAt, session.zone)}
          {:else if lasts !== null}
            <span title={lasts}>Cannot be undone</span>
          {:else}
            <Button
              small
              variant="ghost"
              icon={Undo}
              aria-label="Undo change {id}"
              onclick={() => openDialog(UndoChangeDialog, { change })}
            >
              Undo
            </Button>
          {/if}
        </span>
      {/snippet}
    </Grid>
  {/if}
</div>

<style>
  h1 {
    margin-right: 12px;
  }
  .search {
    display: grid;
    width: 220px;
    --control-height: var(--row-height);
  }
  .time {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .undone {
    color: var(--text-faint);
    text-decoration: line-through;
  }
  .last {
    display: flex;
    justify-content: flex-end;
    white-space: nowrap;
  }
</style>
