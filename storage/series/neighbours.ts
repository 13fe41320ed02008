// Series that are read together mostly lie together, and a query costs more than a few dozen series' rows.

import { grouped } from '#core/groups.ts';
import type { Sql } from '../database/sql.ts';

const MOST_NEIGHBOURS = 32;

/**
 * Gives what reads one series' rows of a query, which gets a condition on `series` and must select that column. The more
 * series a connection has asked for, the more of the next ones come with each. Use it only where nothing changes.
 */
export function withNeighbours<Row>(
  query: (condition: string) => string,
): (sql: Sql, key: number) => Promise<readonly Row[]> {
  const bySql = new WeakMap<Sql, Map<number, Promise<Map<number, Row[]>>>>();
  return async (sql, key) => {
    if (!bySql.has(sql)) bySql.set(sql, new Map());
    const read = bySql.get(sql)!;
    if (!read.has(key)) {
      const end = key + Math.min(MOST_NEIGHBOURS, read.size + 1);
      const rows = sql.kept.all<Row & { series: number }>(query(`series >= ${key} AND series < ${end}`));
      const bySeries = rows.then((all) => grouped(all, ({ series }) => series));
      for (let other = key; other < end; other++) read.set(other, bySeries);
    }
    return (await read.get(key)!).get(key) ?? [];
  };
}
