import Bookmark from '@lucide/svelte/icons/bookmark';
import Box from '@lucide/svelte/icons/box';
import ChartLine from '@lucide/svelte/icons/chart-line';
import Copy from '@lucide/svelte/icons/copy';
import Download from '@lucide/svelte/icons/download';
import Image from '@lucide/svelte/icons/image';
import { assetItems, seriesItems } from '../shell/commands.ts';
import type { Command, Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { allAssets, allSeries } from '../state/catalog.svelte.ts';
import { navigate, propsOf } from '../state/navigation.svelte.ts';
import { savedTrends } from '../trend/saved.svelte.ts';
import { trendWindowCommands } from '../trend/workbench/commands.ts';
import { named, seriesChoice } from './labels.ts';
import { assetPage, seriesPage, startPage, trendSettings } from './pages.ts';
import { openSavedTrend } from './saved-trends.ts';
import { shownTrend } from './shown-trend.svelte.ts';
import Sidebar from './sidebar/Sidebar.svelte';

const copyId: Command<{ id: string }> = {
  title: 'Copy id',
  icon: Copy,
  group: 'look',
  run: ({ id }) => navigator.clipboard.writeText(id),
};

export const browsing: Feature = {
  sections: [{ id: 'browse', title: 'Browse', icon: ChartLine, home: startPage, sidebar: Sidebar }],
  pages: [startPage, assetPage, seriesPage],
  commands: [
    {
      title: 'Export the trend…',
      icon: Download,
      shortcut: 'Mod+E',
      menu: 'File',
      group: 'export',
      when: () => Boolean(shownTrend.current?.ids.length),
      run: () => shownTrend.current?.exportIt(),
    },
    {
      title: 'Save the trend as a picture…',
      icon: Image,
      menu: 'File',
      group: 'export',
      when: () => Boolean(shownTrend.current?.ids.length),
      run: () => shownTrend.current?.exportIt('png'),
    },
    ...trendWindowCommands,
  ],
  assetCommands: [copyId],
  seriesCommands: [
    {
      title: 'Trend only this',
      icon: ChartLine,
      group: 'look',
      run: ({ id }) => (shownTrend.current ? shownTrend.current.change([id]) : navigate(seriesPage, { series: [id] })),
    },
    {
      title: 'Go to its asset',
      icon: Box,
      group: 'look',
      when: ({ id, asset }) =>
        !asset && ![null, undefined, propsOf(assetPage)?.id].includes(allSeries.byId.get(id)?.asset),
      run: ({ id }) => navigate(assetPage, { id: allSeries.byId.get(id)!.asset!, series: [id] }),
    },
    copyId,
  ],
  async opening() {
    const opening = await api.projects.opening({});
    if (!opening) return undefined;
    trendSettings().value = { range: opening.range };
    return { page: assetPage.name, props: { id: opening.asset, series: opening.series } };
  },
  shown() {
    const asset = allAssets.byId.get(propsOf(assetPage)?.id ?? '');
    if (asset) return { name: named(asset).name, items: assetItems(named(asset)) };
    const [only, ...others] = (propsOf(seriesPage)?.series ?? []).flatMap((id) => allSeries.byId.get(id) ?? []);
    if (!only || others.length > 0) return undefined;
    return { name: only.id, items: seriesItems({ id: only.id, virtual: only.kind === 'virtual' }) };
  },
  destinations: () => [
    ...(savedTrends.items ?? []).map((trend) => ({
      label: trend.name,
      detail: 'saved trend',
      icon: Bookmark,
      value: () => openSavedTrend(trend),
    })),
    ...(allAssets.items ?? []).map((asset) => {
      const { id, name } = named(asset);
      return { label: name, detail: id === name ? undefined : id, icon: Box, value: () => navigate(assetPage, { id }) };
    }),
    ...(allSeries.items ?? []).map((series) => ({
      ...seriesChoice(series),
      value: () => navigate(seriesPage, { series: [series.id] }),
    })),
  ],
};
