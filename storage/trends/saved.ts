import type { Sql } from '../database/sql.ts';

/** What is stored may come from anyone, so the caller checks the shape of `series` and `settings`. */
export interface StoredTrend {
  name: string;
  /** The key of an asset. */
  asset: number | null;
  series: unknown;
  settings: unknown;
}

export async function readSavedTrends(sql: Sql): Promise<StoredTrend[]> {
  const rows = await sql.all<StoredTrend & Record<'series' | 'settings', string>>(
    'SELECT name, asset, series, settings FROM saved_trends',
  );
  return rows.map((row) => ({ ...row, series: JSON.parse(row.series), settings: JSON.parse(row.settings) }));
}

/** Gives whether it replaced one of that name. */
export async function writeSavedTrend(sql: Sql, { name, asset, series, settings }: StoredTrend): Promise<boolean> {
  const replaced = await deleteSavedTrend(sql, name);
  const values = { name, asset, series: JSON.stringify(series), settings: JSON.stringify(settings) };
  await sql.run('INSERT INTO saved_trends VALUES ($name, $asset, $series, $settings)', values);
  return replaced;
}

/** Gives whether there was one. */
export async function deleteSavedTrend(sql: Sql, name: string): Promise<boolean> {
  return (await sql.run('DELETE FROM saved_trends WHERE name = $name', { name })) > 0;
}
