import type { Sql } from '#storage/database/sql.ts';
import { Catalog } from '../series/catalog.ts';
import { cannotFill } from './words.ts';

/** By the id of each correction that cannot fill its span: a warning that says why. */
export async function brokenFills(sql: Sql): Promise<Map<number, string>> {
  const catalog = await Catalog.read(sql);
  const broken = new Map<number, string>();
  for (const correction of catalog.corrections) {
    const { id, series } = correction;
    const fill = catalog.stored.has(series) ? await catalog.corrected.fillOf(correction) : undefined;
    if (typeof fill === 'string') broken.set(id, cannotFill(id, series, fill));
  }
  return broken;
}
