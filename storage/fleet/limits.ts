import type { Sql } from '../database/sql.ts';

export interface Limit {
  /** With neither, nothing is checked. */
  low: number | null;
  high: number | null;
  unit: string | null;
  /** So many days in a row must be beyond it. */
  days: number;
}

export interface LimitPlace {
  parameter: string;
  /** The key of the asset's node. Null for every asset that has no limit of its own. */
  asset: number | null;
}

export function readLimits(sql: Sql): Promise<(Limit & LimitPlace)[]> {
  return sql.all('SELECT parameter, asset, low, high, unit, days FROM limits ORDER BY parameter, asset NULLS FIRST');
}

export async function writeLimit(sql: Sql, place: LimitPlace, { low, high, unit, days }: Limit): Promise<void> {
  await deleteLimit(sql, place);
  await sql.run('INSERT INTO limits VALUES ($parameter, $asset, $low, $high, $unit, $days)', {
    ...place,
    low,
    high,
    unit,
    days,
  });
}

/** False if there is no such limit. */
export async function deleteLimit(sql: Sql, { parameter, asset }: LimitPlace): Promise<boolean> {
  const statement = 'DELETE FROM limits WHERE parameter = $parameter AND asset IS NOT DISTINCT FROM $asset';
  return (await sql.run(statement, { parameter, asset })) > 0;
}

/** For a virtual parameter that gets another name. It keeps the limit that its asset had for it. */
export async function renameLimits(sql: Sql, asset: number, from: string, to: string): Promise<void> {
  const own = 'asset = $asset AND parameter';
  await sql.run(`DELETE FROM limits WHERE ${own} = $to AND EXISTS (FROM limits WHERE ${own} = $from)`, {
    asset,
    from,
    to,
  });
  await sql.run(`UPDATE limits SET parameter = $to WHERE ${own} = $from`, { asset, from, to });
}
