import { navigate, type Page } from '../state/navigation.svelte.ts';
import { projectPreference } from '../state/session.svelte.ts';
import type { TrendSettings } from '../trend/settings.ts';

export const startPage: Page<Record<string, never>> = {
  name: 'start',
  section: 'browse',
  load: () => import('./StartPage.svelte'),
};

/** Without `series`, the trend shows the first of the asset's own. */
export const assetPage: Page<{ id: string; series?: string[] }> = {
  name: 'asset',
  section: 'browse',
  reused: true,
  load: () => import('./asset/AssetPage.svelte'),
};

export const seriesPage: Page<{ series: string[] }> = {
  name: 'series',
  section: 'browse',
  reused: true,
  load: () => import('./SeriesPage.svelte'),
};

/** Shared by all assets and series, so that walking the tree compares like with like. */
export function trendSettings(): { value: TrendSettings } {
  return projectPreference('trend', {});
}

/**
 * Trends these series, on the page of `asset` if one is given. `chosen` are its settings: without `range` it shows all
 * of their data, and `every` is the step, or the period of bars. Only the lanes and their units carry over.
 */
export function showTrend(
  series: string[],
  { asset, ...chosen }: TrendSettings & { asset?: string | null } = {},
): void {
  const settings = trendSettings();
  const { lanes, units } = settings.value;
  settings.value = { lanes, units, ...chosen };
  if (asset) navigate(assetPage, { id: asset, series });
  else navigate(seriesPage, { series });
}
