<!-- @component The trend of a page: a list of series that the user can add to, take from and export. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import ExportDialog from '../export/ExportDialog.svelte';
  import { seriesItems } from '../shell/commands.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import Trend from '../trend/Trend.svelte';
  import { trendSettings } from './pages.ts';
  import { MOST_SERIES, shownTrend } from './shown-trend.svelte.ts';

  let { ids, onchange, empty }: { ids: string[]; onchange: (ids: string[]) => void; empty: Snippet } = $props();
  let trend = $state<Trend>();

  const settings = trendSettings();
  // A series that was removed, or whose import was undone, leaves the trend.
  const present = $derived(ids.filter((id) => allSeries.byId.has(id)).slice(0, MOST_SERIES));
  const sources = $derived(present.map((id) => ({ key: id, label: id, source: id, virtual: isVirtual(id) })));

  $effect(() => {
    const own = (shownTrend.current = { ids: present, change: onchange, exportIt });
    return () => {
      if (shownTrend.current === own) shownTrend.current = undefined;
    };
  });

  function isVirtual(id: string): boolean {
    return allSeries.byId.get(id)?.kind === 'virtual';
  }

  async function exportIt(): Promise<void> {
    const { range, entries, current } = trend!.shown();
    if (!range) return;
    const virtual = entries.find((entry) => entry.evaluation) ?? entries.find((entry) => entry.virtual);
    const { every = virtual?.evaluation?.every ?? '1h', resolution = 1 } = settings.value;
    const subject = {
      series: entries.map(({ key }) => key),
      range,
      evaluation: virtual && { every, resolution, from: current ? virtual.evaluation?.from : undefined },
      warnings: [...new Set(entries.flatMap(({ warnings }) => warnings))],
    };
    await openDialog(ExportDialog, { subject });
  }
</script>

{#if sources.length > 0}
  <Trend
    bind:this={trend}
    {sources}
    bind:settings={settings.value}
    onremove={(id) => shownTrend.toggle(id)}
    menuFor={(id) => seriesItems({ id, virtual: isVirtual(id) })}
  />
{:else if allSeries.items}
  {@render empty()}
{/if}
