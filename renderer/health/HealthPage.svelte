<!-- @component Which series are known when, and what is wrong with them. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import type { TimeRange } from '#core/samples.ts';
  import { counted } from '#core/text.ts';
  import PeriodPicker from '../fleet/PeriodPicker.svelte';
  import { rangeOf, type PeriodName } from '../fleet/periods.ts';
  import QueryState from '../fleet/QueryState.svelte';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import { rememberProps } from '../state/navigation.svelte.ts';
  import { projectPreference, session } from '../state/session.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { matcher } from '../ui/search.ts';
  import SearchBox from '../ui/SearchBox.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Split from '../ui/Split.svelte';
  import { Checks } from './checks.svelte.ts';
  import { worstFirst } from './kinds.ts';
  import { healthPage } from './pages.ts';
  import ProblemTable from './ProblemTable.svelte';
  import SeriesRows from './SeriesRows.svelte';

  let { selected }: { selected?: string } = $props();

  const VIEWS = [
    { value: false, label: 'All series' },
    { value: true, label: 'With problems' },
  ];

  let search = $state('');
  let onlyFaulty = $state(false);
  /** Null for all the data. */
  const period = projectPreference<TimeRange | null>('health', null);
  const checks = new Checks(() => period.value ?? undefined);

  const faulty = $derived(checks.series.filter(({ problems }) => problems.length > 0));
  const matches = $derived(matcher(search));
  const shown = $derived(
    worstFirst((onlyFaulty ? faulty : checks.series).filter(({ id, asset }) => matches(`${id} ${asset ?? ''}`))),
  );
  const current = $derived(shown.find(({ id }) => id === selected) ?? shown[0]);

  function choose(chosen: PeriodName | TimeRange): void {
    period.value = chosen === 'all' ? null : rangeOf(chosen, checks.extent!, session.zone);
  }
</script>

{#if checks.extent === null}
  <EmptyState
    icon={HeartPulse}
    title="There is no history yet"
    text="Import your historian's exports. Weir then shows their holes, bad spans, stuck values and spikes."
  >
    <CommandButtons lead items={windowItems(({ supplies }) => supplies === 'series')} />
  </EmptyState>
{:else}
  <header class="toolbar">
    <h1>Data health</h1>
    <hr />
    {#if checks.extent}<PeriodPicker
        range={period.value ?? checks.extent}
        extent={checks.extent}
        onchange={choose}
      />{/if}
    <Segmented label="Which series" options={VIEWS} bind:value={onlyFaulty} />
    <div class="search"><SearchBox label="Find a series" bind:value={search} /></div>
    <div class="grow"><QueryState query={checks.query} label="Checking" /></div>
    <span class="small muted number" role="status">
      Problems in {faulty.length.toLocaleString('en-US')} of {counted(checks.series.length, 'series', 'series')}
    </span>
  </header>
  {#if current && checks.range}
    {const range = $derived(checks.range)}
    <div class="grow">
      <Split name="health" direction="column" sized="second" initial={200} min={90}>
        {#snippet first()}
          <div class="pane">
            <div class="grow">
              <SeriesRows
                series={shown}
                {range}
                selected={current.id}
                onselect={(id) => rememberProps(healthPage, { selected: id })}
              />
            </div>
            <p class="key small faint">
              Grey is known, and lower where only partly. Outlined is a hole, a bad span or a stop. Tall and red is
              stuck or a spike. Hatched is corrected.
            </p>
          </div>
        {/snippet}
        {#snippet second()}<ProblemTable series={current} />{/snippet}
      </Split>
    </div>
  {:else if checks.query.data && !checks.query.running}
    <EmptyState icon={CircleCheck} title={search ? 'No series matches' : 'No problem was found'} />
  {/if}
{/if}

<style>
  h1 {
    white-space: nowrap;
  }
  .search {
    flex: 0 1 200px;
  }
  .key {
    padding: 4px 12px;
  }
</style>
