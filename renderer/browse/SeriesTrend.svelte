<!-- @component The trend of a page: a list of series that the user can add to, take from and export. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { listed } from '#core/text.ts';
  import { exportTrend } from '../export/export-trend.ts';
  import type { PictureFormat } from '../export/file-kinds.ts';
  import { seriesItems } from '../shell/commands.ts';
  import type { AssetTarget } from '../shell/feature.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import { active } from '../trend/workbench/active.svelte.ts';
  import TrendWorkbench from '../trend/workbench/TrendWorkbench.svelte';
  import { showTrend, trendSettings } from './pages.ts';
  import { MOST_SERIES, shownTrend } from './shown-trend.svelte.ts';

  interface Props {
    ids: string[];
    /** The one whose page it is on. */
    asset?: AssetTarget;
    onchange: (ids: string[]) => void;
    empty: Snippet;
  }

  let { ids, asset, onchange, empty }: Props = $props();

  const settings = trendSettings();
  // A series that was removed, or whose import was undone, leaves the trend.
  const present = $derived(ids.filter((id) => allSeries.byId.has(id)).slice(0, MOST_SERIES));

  $effect(() => {
    const own = (shownTrend.current = {
      ids: present,
      change: onchange,
      exportIt: (format?: PictureFormat) => exportTrend(active.workbench!, format),
    });
    return () => {
      if (shownTrend.current === own) shownTrend.current = undefined;
    };
  });
</script>

{#if present.length > 0}
  <TrendWorkbench
    ids={present}
    asset={asset?.id}
    title={asset ? [...new Set([asset.id, asset.name])].join(' ') : listed(present, 3)}
    settings={settings.value}
    onsettings={(changed) => (settings.value = changed)}
    onswap={(other, series, kept) => showTrend(series, { ...kept, asset: other })}
    onremove={(id) => shownTrend.toggle(id)}
    menuFor={(id) => seriesItems({ id, virtual: allSeries.byId.get(id)?.kind === 'virtual' })}
  />
{:else if allSeries.items}
  {@render empty()}
{/if}
