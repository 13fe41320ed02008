// A trend that is panned or zoomed asks for the same few series again and again. From the second time, the outline of
// each is held whole, until the project changes.

import { firstAtOrAfter, type TimeRange } from '#core/samples.ts';
import type { Sql } from '../../database/sql.ts';
import { isAscending } from '../rows.ts';
import { CACHE, type OUTLINES } from './tables.ts';

/** At 24 bytes a row. */
const HELD = { outlines: 16, rows: 2 ** 17 };

type Table = (typeof OUTLINES)[number];
/** Times, values and levels. Nothing, where there are too many. */
type Whole = Float64Array[] | undefined;

/** By state of the project, with the least recently used first. Null after the first request. */
const BY_STATE = new WeakMap<object, Map<string, { whole: Whole } | null>>();

/** The samples in `range` that are at `level` or above. Nothing, where the caller must ask for them. */
export async function heldOutline(
  sql: Sql,
  { table, series, range, level }: { table: Table; series: number; range: TimeRange; level: number },
): Promise<{ times: Float64Array; values: Float64Array } | undefined> {
  const { state } = sql;
  if (!state) return undefined;
  if (!BY_STATE.has(state)) BY_STATE.set(state, new Map());
  const held = BY_STATE.get(state)!;
  const key = `${table} ${series}`;
  const entry = held.has(key) ? (held.get(key) ?? { whole: await readWhole(sql, table, series) }) : null;
  held.delete(key);
  held.set(key, entry);
  if (held.size > HELD.outlines) held.delete(held.keys().next().value!);
  return entry?.whole && partOf(entry.whole, range, level);
}

async function readWhole(sql: Sql, table: Table, series: number): Promise<Whole> {
  const query = `SELECT t::DOUBLE, v, level::DOUBLE FROM ${CACHE}.${table} WHERE series = ${series}`;
  const columns = await sql.columns(`${query} LIMIT ${HELD.rows}`);
  if (columns[0]!.length === HELD.rows) return undefined;
  return isAscending(columns[0]!) ? columns : sql.columns(`${query} ORDER BY t`);
}

function partOf(whole: Float64Array[], range: TimeRange, level: number): { times: Float64Array; values: Float64Array } {
  const [allTimes, allValues, levels] = whole as [Float64Array, Float64Array, Float64Array];
  const [first, end] = [firstAtOrAfter(allTimes, range.from), firstAtOrAfter(allTimes, range.to)];
  const [times, values] = [new Float64Array(end - first), new Float64Array(end - first)];
  let count = 0;
  for (let index = first; index < end; index++) {
    if (levels[index]! < level) continue;
    times[count] = allTimes[index]!;
    values[count++] = allValues[index]!;
  }
  return { times: times.subarray(0, count), values: values.subarray(0, count) };
}
