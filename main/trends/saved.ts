import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { compareNames, didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { deleteSavedTrend, readSavedTrends, writeSavedTrend } from '#storage/trends/saved.ts';
import { Catalog } from '../series/catalog.ts';
import { trendSettings, type TrendSettings } from './settings.ts';

export interface SavedTrend {
  name: string;
  /** The asset on whose page it opens. */
  asset: string | null;
  series: string[];
  settings: TrendSettings;
}

/** In the order of their names. What another program has spoilt of one is left out, so that it can still be removed. */
export async function listSavedTrends(sql: Sql): Promise<SavedTrend[]> {
  const stored = await readSavedTrends(sql);
  if (stored.length === 0) return [];
  const hierarchy = await readHierarchy(sql);
  return stored
    .map(({ name, asset, series, settings }) => ({
      name,
      asset: asset === null ? null : (hierarchy.withKey(asset)?.id ?? null),
      series: z.array(z.string()).safeParse(series).data ?? [],
      settings: trendSettings.safeParse(settings).data ?? {},
    }))
    .sort((a, b) => compareNames(a.name, b.name));
}

export async function saveTrend(sql: Sql, trend: SavedTrend): Promise<{ summary: string }> {
  const catalog = await Catalog.read(sql);
  const missing = trend.series.find((id) => !catalog.has(id));
  if (missing !== undefined) throw catalog.noSuchSeries(missing);
  const asset = trend.asset === null ? null : catalog.hierarchy.find(trend.asset).key;
  const replaced = await writeSavedTrend(sql, { ...trend, asset });
  return { summary: `${replaced ? 'Replaced' : 'Saved'} the trend ${quoted(trend.name)}` };
}

export async function removeSavedTrend(sql: Sql, name: string): Promise<{ summary: string }> {
  if (await deleteSavedTrend(sql, name)) return { summary: `Removed the saved trend ${quoted(name)}` };
  const names = (await readSavedTrends(sql)).map((trend) => trend.name);
  throw new WeirError(
    `There is no saved trend ${quoted(name)}.${didYouMean(name, names) || ' "weir trends" lists them.'}`,
  );
}
