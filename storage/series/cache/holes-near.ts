import type { Hole, TimeRange } from '#core/samples.ts';
import type { Sql } from '../../database/sql.ts';
import { readHoles } from '../holes.ts';
import { rhythmOf } from '../rhythm.ts';
import { ENDLESS } from '../rows.ts';
import { ProjectSamples } from '../source.ts';
import type { StoredSeries } from '../stored.ts';
import type { Block } from './blocks.ts';
import { CACHE } from './tables.ts';

/**
 * At least the holes of a series that touch `span`, for which it reads only the blocks around that. The cache must be
 * there, and up to date.
 */
export async function holesNear(sql: Sql, series: StoredSeries, span: TimeRange): Promise<readonly Hole[]> {
  const own = `series = ${series.key}`;
  const rows = await sql.all<{ summary: string }>(`SELECT summary FROM ${CACHE}.blocks WHERE ${own} ORDER BY t`);
  // Blocks do not know whether a text repeats.
  if (rows.length === 0 || series.kind === 'text') return (await new ProjectSamples(sql, series).reading()).holes;
  const blocks = rows.map(({ summary }) => JSON.parse(summary) as Block);
  const near = {
    from: blocks.findLast(({ first }) => first < span.from)?.first ?? -ENDLESS,
    to: blocks.find(({ last }) => last > span.to)?.last ?? ENDLESS,
  };
  const timesOf = async (index: number): Promise<Float64Array> => {
    const { first, last } = blocks[index]!;
    if (first < near.from || last > near.to) return Float64Array.of(first);
    return (
      await sql.columns(`SELECT t::DOUBLE FROM samples WHERE ${own} AND t BETWEEN ${first} AND ${last} ORDER BY t`)
    )[0]!;
  };
  return readHoles(sql, series, () => rhythmOf(blocks, timesOf), near);
}
