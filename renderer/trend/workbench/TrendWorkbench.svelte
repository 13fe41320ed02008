<!-- @component The whole trend of a page: the chart with all that can be laid on it, and the tables under it. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { UNIT_SYSTEMS, preferredUnit } from '#core/units.ts';
  import { itemsFor } from '../../shell/commands.ts';
  import type { Command } from '../../shell/feature.ts';
  import { allSeries } from '../../state/catalog.svelte.ts';
  import { openContextMenu, toggleMenu, type MenuItem } from '../../state/menus.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import IconButton from '../../ui/IconButton.svelte';
  import Select from '../../ui/Select.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import CorrectionFlags from '../../upkeep/CorrectionFlags.svelte';
  import CorrectionTable from '../../upkeep/CorrectionTable.svelte';
  import PickingHint from '../../upkeep/PickingHint.svelte';
  import TrendChart from '../chart/TrendChart.svelte';
  import CursorLines from '../cursors/CursorLines.svelte';
  import CursorTable from '../cursors/CursorTable.svelte';
  import type { TrendEntry } from '../data.svelte.ts';
  import EvaluationControls from '../EvaluationControls.svelte';
  import EventTable from '../events/EventTable.svelte';
  import ExplainButton from '../explain/ExplainButton.svelte';
  import LanesButton from '../LanesButton.svelte';
  import Legend from '../Legend.svelte';
  import NoteFlags from '../notes/NoteFlags.svelte';
  import NoteTable from '../notes/NoteTable.svelte';
  import Overview from '../range/Overview.svelte';
  import TrendPane from '../TrendPane.svelte';
  import { SYSTEM_NAMES, unitSystem, unitsLike } from '../units.svelte.ts';
  import XyPlot from '../xy/XyPlot.svelte';
  import { explainReading, writeNote } from './actions.ts';
  import { active } from './active.svelte.ts';
  import { TREND_COMMANDS } from './commands.ts';
  import { Workbench, type Tab, type WorkbenchHost } from './workbench.svelte.ts';

  interface Props extends WorkbenchHost {
    onremove: (id: string) => void;
    menuFor: (id: string) => MenuItem[];
  }

  let props: Props = $props();

  const FLAGS_HEIGHT = 20;
  const bench = new Workbench(() => props);
  const { view, corrections } = bench;
  const commands: Command<Workbench>[] = Object.values(TREND_COMMANDS);
  const notes = $derived(bench.notes.data ?? []);
  const notesHeight = $derived(notes.length > 0 ? FLAGS_HEIGHT : 0);

  $effect(() => {
    active.workbench = bench;
    return () => {
      if (active.workbench === bench) active.workbench = undefined;
    };
  });

  // As when a saved trend brings its events.
  const hasEvents = $derived(bench.events.of !== undefined);
  $effect(() => {
    if (hasEvents) bench.tab = 'events';
  });

  function unitsFor({ own, line }: TrendEntry): MenuItem[] {
    const stored = allSeries.byId.get(own)?.unit;
    if (!stored || !line?.unit || !unitSystem.value) return [];
    const usual = preferredUnit(stored, [unitSystem.value]);
    const others = Object.entries(view.settings.units ?? {}).filter(([lane]) => lane !== usual);
    return unitsLike(usual).map((unit) => ({
      title: unit,
      checked: unit === line.unit,
      group: unit === usual ? 'usual' : undefined,
      run: () => view.change({ units: Object.fromEntries(unit === usual ? others : [...others, [usual, unit]]) }),
    }));
  }

  function point(time: number | undefined, key: string | undefined): void {
    view.cursor = time;
    view.pointedAt = key;
  }
</script>

{#snippet tool({ title, icon, shortcut, when, run }: Command<Workbench>, pressed?: boolean)}
  <IconButton
    small
    icon={icon!}
    label={title}
    {shortcut}
    disabled={when?.(bench) === false}
    aria-pressed={pressed}
    onclick={() => attempt(() => run(bench))}
  />
{/snippet}

<div class="pane" bind:this={bench.element}>
  <TrendPane {view}>
    {#snippet tools()}
      <div class="tools">
        {@render tool(TREND_COMMANDS.correct, corrections.isPicking)}
        {@render tool(TREND_COMMANDS.earlier, Boolean(view.settings.earlier) && !bench.xy)}
        {@render tool(TREND_COMMANDS.xy, bench.xy !== undefined)}
        {@render tool(TREND_COMMANDS.swap)}
        {#if props.ids.length > 1}<LanesButton {view} shortcut={TREND_COMMANDS.lanes.shortcut} />{/if}
        <IconButton
          small
          icon={Ellipsis}
          label="More, and the keys"
          aria-haspopup="menu"
          onclick={(event) =>
            toggleMenu(
              event.currentTarget,
              itemsFor(
                commands.filter(({ icon }) => icon),
                bench,
              ),
            )}
        />
      </div>
    {/snippet}

    {#snippet plot(range)}
      {#if bench.xy}
        <XyPlot {bench} {range} xy={bench.xy} />
      {:else}
        <div
          class="pane"
          role="presentation"
          oncontextmenu={(event) => openContextMenu(event, itemsFor(commands, bench))}
        >
          <TrendChart
            {range}
            lines={[...view.lines, ...corrections.rawLines]}
            lanes={view.settings.lanes}
            shades={bench.shades}
            headroom={notesHeight + (corrections.all.length > 0 ? FLAGS_HEIGHT : 0)}
            picks={corrections.isPicking}
            onrange={view.showRange}
            onmeasure={(span) =>
              corrections.isPicking ? attempt(() => corrections.correct(span)) : bench.measure(span)}
            oncursor={point}
          >
            {#snippet over(layout, click)}
              <NoteFlags {layout} {notes} onopen={(note) => writeNote(bench, note)} />
              <CorrectionFlags
                {layout}
                top={notesHeight}
                corrections={corrections.all}
                onopen={() => bench.showTab('corrections')}
              />
              {#if corrections.isPicking}<PickingHint {corrections} />{/if}
              {#if bench.span}<CursorLines {layout} span={bench.span} onchange={(span) => (bench.span = span)} />{/if}
              {#if click?.y !== undefined}<ExplainButton {bench} {layout} time={click.time} y={click.y} />{/if}
            {/snippet}
          </TrendChart>
        </div>
      {/if}
    {/snippet}

    {#snippet strip(range)}
      {#if view.data.extent}<Overview {view} {range} extent={view.data.extent} />{/if}
    {/snippet}

    {#snippet bar()}
      <Tabs
        label="Tables"
        tabs={[
          { value: 'series', label: 'Legend' },
          { value: 'cursors', label: 'Cursors' },
          { value: 'events', label: 'Events' },
          { value: 'notes', label: 'Notes', count: notes.length || undefined },
          { value: 'corrections', label: 'Corrections', count: corrections.all.length || undefined },
        ]}
        bind:value={() => bench.tab, (tab) => bench.showTab(tab as Tab)}
      />
      <span class="grow"></span>
      {#if view.data.entries.some(({ virtual }) => virtual)}<EvaluationControls {view} />{/if}
      {#if unitSystem.value}
        <Select
          small
          label="Unit system"
          options={UNIT_SYSTEMS.map((value) => ({ value, label: SYSTEM_NAMES[value] }))}
          bind:value={() => unitSystem.value!, (system) => attempt(() => unitSystem.choose(system))}
        />
      {/if}
    {/snippet}

    {#snippet table(range)}
      {#if bench.tab === 'cursors' && bench.span}
        <CursorTable {bench} span={bench.span} />
      {:else if bench.tab === 'events'}
        <EventTable {bench} />
      {:else if bench.tab === 'notes'}
        <NoteTable {bench} {notes} />
      {:else if bench.tab === 'corrections'}
        <CorrectionTable {bench} />
      {:else}
        <Legend
          {view}
          {range}
          onremove={props.onremove}
          menuFor={props.menuFor}
          {unitsFor}
          onexplain={(entry, reading) => explainReading(bench, entry, reading)}
        />
      {/if}
    {/snippet}
  </TrendPane>
</div>

<style>
  .tools {
    display: flex;
    gap: 1px;
  }
</style>
