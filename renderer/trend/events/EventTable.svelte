<!-- @component The events of the range, with what they are of, their columns and their export. -->
<script lang="ts">
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Download from '@lucide/svelte/icons/download';
  import X from '@lucide/svelte/icons/x';
  import { onDestroy } from 'svelte';
  import { counted } from '#core/text.ts';
  import type { StatisticName } from '#main/events/statistics.ts';
  import { FILE_KINDS, type FileKind } from '../../export/file-kinds.ts';
  import { api, download } from '../../state/api.ts';
  import { toggleMenu } from '../../state/menus.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import ChoiceList from '../../ui/ChoiceList.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Popover from '../../ui/Popover.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import Select from '../../ui/Select.svelte';
  import { zoomed } from '../range.ts';
  import { showLength } from '../words.ts';
  import type { Workbench } from '../workbench/workbench.svelte.ts';
  import EventRows from './EventRows.svelte';
  import { STATISTIC_NAMES } from './events.svelte.ts';

  let { bench }: { bench: Workbench } = $props();
  let anchor = $state<HTMLElement>();

  const { events } = $derived(bench);
  const { found, of, query, statistics } = $derived(events);
  const conditions = $derived([
    ...events.seriesOf('state').map(({ key }) => ({ value: key, label: `${key} is on` })),
    ...events.seriesOf('numbers').map(({ key }) => ({ value: key, label: `${key} is above 0` })),
  ]);
  const columns = $derived(
    events.seriesOf('numbers').flatMap(({ key: series }) =>
      Object.entries(STATISTIC_NAMES).map(([name, label]) => ({
        value: { series, of: name as StatisticName },
        label: `${label} of ${series}`,
      })),
    ),
  );
  const total = $derived(found?.events.reduce((sum, { from, to }) => sum + to - from, 0) ?? 0);

  const exporting = new Task();
  onDestroy(exporting.cancel);

  type Column = (typeof columns)[number]['value'];
  const isSame = (a: Column) => (b: Column) => a.series === b.series && a.of === b.of;

  function toggleColumn(column: Column): void {
    const others = statistics.filter((other) => !isSame(column)(other));
    events.choose(of!, others.length < statistics.length ? others : [...others, column]);
  }

  async function save({ format, decimalComma }: FileKind): Promise<void> {
    const result = await exporting.run((options) =>
      api.events.save({ ...events.request!, format, decimalComma }, options),
    );
    if (!result) return;
    download(result.download!);
    toast(`Exported ${counted(result.events, 'event')} as ${result.name}.`);
  }
</script>

<div class="toolbar small">
  {#if conditions.length > 0}
    <span class="muted">While</span>
    <Select
      small
      label="Events of"
      options={of === undefined ? [{ value: '', label: 'Choose a series…' }, ...conditions] : conditions}
      bind:value={() => of ?? '', (id) => events.choose(id)}
    />
  {:else}
    <span class="muted">
      An event is a time in which something is on. Put a run status or a boolean parameter on the trend.
    </span>
  {/if}
  <span class="grow truncate muted" data-testid="events">
    {#if found}{counted(found.events.length, 'event')}, {showLength(total)} in all{/if}
  </span>
  {#if query.cancelled}<Button small onclick={query.retry}>Run again</Button>{/if}
  {#if query.running && !found}<Button small onclick={query.cancel}>Cancel</Button>{/if}
  {#if of !== undefined}
    <Button
      small
      variant="ghost"
      icon={Columns3}
      aria-haspopup="listbox"
      aria-expanded={anchor !== undefined}
      onclick={(event) => (anchor = anchor ? undefined : event.currentTarget)}
    >
      Columns
    </Button>
    <Button
      small
      variant="ghost"
      icon={Download}
      aria-haspopup="menu"
      disabled={exporting.running}
      onclick={(event) =>
        toggleMenu(
          event.currentTarget,
          Object.values(FILE_KINDS).map((kind) => ({ title: kind.label, run: () => save(kind) })),
        )}
    >
      Save as
    </Button>
    <IconButton small icon={X} label="Hide the events" shortcut="V" onclick={() => bench.hideEvents()} />
  {/if}
</div>
{#if anchor}
  <Popover {anchor} close={() => (anchor = undefined)}>
    <div class="columns">
      <ChoiceList
        label="Search statistics"
        options={columns}
        chosen={columns.map(({ value }) => value).filter((column) => statistics.some(isSame(column)))}
        onpick={toggleColumn}
      />
    </div>
  </Popover>
{/if}
{#if exporting.running}<div class="toolbar"><ProgressBar task={exporting} label="Exporting" /></div>{/if}
<Notice banner text={exporting.error ?? (of === undefined ? undefined : query.error)} />
{#each found?.warnings ?? [] as text (text)}<Notice banner kind="warning" {text} />{/each}
{#if found}
  <EventRows
    {found}
    stale={!events.current}
    onselect={({ from, to }) => (bench.span = { from, to })}
    onopen={(event) => bench.view.showRange(zoomed(event, 3))}
  />
{/if}

<style>
  .toolbar {
    min-height: 32px;
    padding-right: 6px;
  }
  .columns {
    width: 340px;
  }
</style>
