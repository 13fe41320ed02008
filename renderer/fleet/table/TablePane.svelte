<!-- @component The table or the heat map, with what chooses their rows and columns. -->
<script lang="ts">
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Download from '@lucide/svelte/icons/download';
  import SearchX from '@lucide/svelte/icons/search-x';
  import type { TimeRange } from '#core/samples.ts';
  import type { Outline } from '#main/fleet/table.ts';
  import { assetChoice } from '../../assets/editing/asset-choice.ts';
  import ExportDialog from '../../export/ExportDialog.svelte';
  import { api } from '../../state/api.ts';
  import { allAssets } from '../../state/catalog.svelte.ts';
  import { openDialog } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { unitSystem } from '../../trend/units.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import ChoiceList from '../../ui/ChoiceList.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Picker from '../../ui/Picker.svelte';
  import Popover from '../../ui/Popover.svelte';
  import SearchBox from '../../ui/SearchBox.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Select from '../../ui/Select.svelte';
  import QueryState from '../QueryState.svelte';
  import { fleetSettings } from '../view.ts';
  import HeatMap from './HeatMap.svelte';
  import { ROW_STATES, arrange, type RowState } from './rows.ts';
  import ValueTable from './ValueTable.svelte';

  let { range, kinds }: { range: TimeRange; kinds: Outline['kinds'] } = $props();
  let search = $state('');
  let columnSearch = $state('');
  let chooser = $state<HTMLElement>();

  const DISPLAYS = [
    { value: 'table', label: 'Table' },
    { value: 'heat', label: 'Heat map' },
  ] as const;
  const STATES = Object.entries(ROW_STATES).map(([value, { label }]) => ({ value: value as RowState, label }));

  const settings = fleetSettings();
  const { now } = $derived(settings);
  const kindOptions = $derived([
    { value: 'pump', label: 'Pumps', disabled: kinds.pump.columns.length === 0 },
    { value: 'station', label: 'Stations', disabled: kinds.station.columns.length === 0 },
  ] as const);
  const kind = $derived(
    kinds[now.kind].columns.length > 0 ? now.kind : (kindOptions.find(({ disabled }) => !disabled)?.value ?? 'pump'),
  );
  const offered = $derived(
    kinds[kind].columns.map(({ name, unit }) => ({ value: name, label: name, detail: unit ?? undefined })),
  );
  const isOffered = (name: string | undefined): name is string => offered.some(({ value }) => value === name);
  const columns = $derived.by(() => {
    const chosen = now.columns[kind]?.filter(isOffered) ?? [];
    return chosen.length > 0 ? chosen : kinds[kind].first;
  });
  const heat = $derived(isOffered(now.heat) ? now.heat : columns[0]!);
  const display = $derived(now.display);
  // As text, so that sorting and filtering ask nothing of the backend.
  const asked = $derived(JSON.stringify(display === 'heat' ? [heat] : columns));

  const query = new Query(async (options) => ({
    display,
    table: await api.fleet.table({ ...range, kind, columns: JSON.parse(asked) as string[] }, options),
  }));
  const table = $derived(query.data?.table);
  const under = $derived(allAssets.byId.has(now.under) ? now.under : '');
  const lines = $derived(table ? arrange(table, { ...now, under, search }) : []);
  const parents = $derived(new Set(table?.rows.flatMap(({ above }) => above)));
  const subtrees = $derived([
    { value: '', label: 'Everywhere' },
    ...(allAssets.items ?? []).filter(({ id }) => parents.has(id) || id === under).map(assetChoice),
  ]);

  function toggleColumn(name: string): void {
    const next = columns.includes(name) ? columns.filter((other) => other !== name) : [...columns, name];
    settings.change({ columns: { ...now.columns, [kind]: next } });
  }

  function clearFilters(): void {
    search = '';
    settings.change({ under: '', state: 'any' });
  }

  async function exportShown(): Promise<void> {
    const cells = lines.flatMap((line) => ('asset' in line ? line.cells : []));
    const series = [
      ...new Set(cells.flatMap((cell) => (cell && !(cell.problem && cell.coverage === 0) ? cell.series : []))),
    ];
    const isComputed = table!.columns.some((column) => column.kind !== 'stored');
    const evaluation = isComputed ? { every: '1d', resolution: 1 } : undefined;
    const hasPeriods = table!.columns.some((column) => column.kind === 'period');
    const units = unitSystem.value && [unitSystem.value];
    await openDialog(ExportDialog, {
      subject: { series, range: table!.period, evaluation, hasPeriods, units, warnings: [] },
    });
  }
</script>

<section class="pane" aria-label="Assets" aria-busy={query.running}>
  <header class="toolbar">
    <Segmented label="Rows" options={kindOptions} bind:value={() => kind, (next) => settings.change({ kind: next })} />
    <Segmented
      label="View"
      options={DISPLAYS}
      bind:value={() => display, (next) => settings.change({ display: next })}
    />
    {#if display === 'heat'}
      <div class="picker wide">
        <Picker label="Parameter" value={heat} options={offered} onchange={(next) => settings.change({ heat: next })} />
      </div>
    {:else}
      <Button
        icon={Columns3}
        aria-haspopup="listbox"
        onclick={({ currentTarget }) => (chooser = chooser ? undefined : currentTarget)}
      >
        Columns
      </Button>
    {/if}
    <hr />
    <div class="picker"><SearchBox label="Filter assets" bind:value={search} /></div>
    {#if subtrees.length > 1}
      <div class="picker">
        <Picker label="Under" value={under} options={subtrees} onchange={(next) => settings.change({ under: next })} />
      </div>
    {/if}
    <Select label="State" value={now.state} options={STATES} onchange={(state) => settings.change({ state })} />
    <label class="row group">
      <input type="checkbox" bind:checked={() => now.grouped, (grouped) => settings.change({ grouped })} />Group
    </label>
    <div class="grow"><QueryState {query} label="Working out the table" warnings={table?.warnings} /></div>
    <Button icon={Download} disabled={lines.length === 0 || query.running} onclick={exportShown}>Export…</Button>
  </header>
  <div class={['grow pane', { stale: query.progress || query.cancelled || query.error }]}>
    {#if table && lines.length === 0}
      <EmptyState icon={SearchX} title="No asset fits these filters">
        <Button onclick={clearFilters}>Clear the filters</Button>
      </EmptyState>
    {:else if table && query.data?.display === 'heat'}
      <HeatMap {table} {lines} />
    {:else if table}
      <ValueTable {table} {lines} />
    {/if}
  </div>
</section>

{#if chooser}
  <Popover anchor={chooser} close={() => (chooser = undefined)}>
    <div class="columns">
      <ChoiceList options={offered} chosen={columns} bind:search={columnSearch} onpick={toggleColumn} />
    </div>
  </Popover>
{/if}

<style>
  .picker {
    display: grid;
    flex: 0 1 140px;
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
  }
  .wide {
    flex-basis: 170px;
  }
  .group {
    flex: none;
    gap: 5px;
    margin-left: 4px;
  }
  .columns {
    width: 300px;
  }
  .stale {
    opacity: 0.6;
  }
</style>
