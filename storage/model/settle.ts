import type { Sql } from '../database/sql.ts';
import { placeAssets } from './instances/places.ts';
import { declareSeries, dropUndeclaredSeries } from './instances/series.ts';

/** Brings what is derived from the model up to date, after its rows were changed outside a model write, as by an undo. */
export async function settleModel(sql: Sql): Promise<void> {
  await placeAssets(sql);
  await dropUndeclaredSeries(sql);
  await declareSeries(sql);
}
