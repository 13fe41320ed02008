// What keeps a change from being undone although its own rows are as it left them.

import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { REFERRING_TABLES, idsInRow } from '../upkeep/references.ts';

const STANDING = 'change IN (SELECT id FROM changes WHERE undone_at IS NULL)';

/** A later change that builds on this one, in words. */
export async function laterConflict(sql: Sql, change: number): Promise<string | undefined> {
  return (await aboutMovedSeries(sql, change)) ?? laterVersion(sql, change);
}

/** What is amiss among the scripts as they stand. */
export async function scriptFaults(sql: Sql): Promise<string[]> {
  const twice = await sql.all<{ name: string }>('SELECT name FROM scripts GROUP BY name HAVING count(*) > 1');
  const orphans = await sql.all<{ name: string }>(
    'SELECT name FROM parameter_rules WHERE script NOT IN (SELECT key FROM scripts)',
  );
  return [
    ...twice.map(({ name }) => `there would be two scripts ${quoted(name)}`),
    ...orphans.map(({ name }) => `the script of the virtual parameters named ${quoted(name)} would be gone`),
  ];
}

/** The series whose imports disagree on the unit. */
export async function seriesOfMixedUnits(sql: Sql): Promise<string[]> {
  const rows = await sql.all<{ id: string }>(
    'SELECT id FROM import_series held JOIN series ON key = held.series GROUP BY id HAVING count(DISTINCT held.unit) > 1',
  );
  return rows.map(({ id }) => id);
}

/** The series that a change moved, each with whether it was removed. */
export function movedBy(sql: Sql, change: number): Promise<{ id: string; isRemoved: boolean }[]> {
  return sql.all(
    `SELECT cells ->> 'from_id' AS id, (cells ->> 'to_id') IS NULL AS isRemoved FROM changed_rows
     WHERE change = $change AND table_name = 'series_moves'`,
    { change },
  );
}

/**
 * An id means another series before and after a rename, a merge or a removal. So neither that nor a change that names
 * the series can be undone from under the other.
 */
async function aboutMovedSeries(sql: Sql, change: number): Promise<string | undefined> {
  const hasMove = await sql.value<boolean>(
    `SELECT EXISTS (FROM changed_rows WHERE table_name = 'series_moves' AND change >= $change AND ${STANDING})`,
    { change },
  );
  if (!hasMove) return undefined;
  const rows = await sql.all<{ change: number; table: string; cells: string }>(
    `SELECT change, table_name AS "table", cells FROM changed_rows
     WHERE change >= $change AND ${STANDING} AND list_contains($tables, table_name) ORDER BY change DESC`,
    { change, tables: ['series_moves', ...REFERRING_TABLES] },
  );
  const mentions = rows.flatMap(({ change: by, table, cells: json }) => {
    const cells = JSON.parse(json) as Record<string, string | null>;
    const isMove = table === 'series_moves';
    const ids = isMove ? [cells.from_id, cells.to_id] : idsInRow(table, cells);
    return ids.flatMap((id) => (typeof id === 'string' ? { by, id, isMove } : []));
  });
  const own = mentions.filter(({ by }) => by === change);
  const named = new Set(own.map(({ id }) => id));
  const moved = new Set(own.filter(({ isMove }) => isMove).map(({ id }) => id));
  const later = mentions.find(({ by, id, isMove }) => by > change && (isMove ? named : moved).has(id));
  return later && `change ${later.by} is about ${quoted(later.id)} too`;
}

async function laterVersion(sql: Sql, change: number): Promise<string | undefined> {
  const script = await sql.first<{ name: string }>(
    `SELECT name FROM scripts JOIN script_versions ON script = key
     JOIN (SELECT (cells ->> 'script')::INTEGER AS script, max((cells ->> 'version')::INTEGER) AS saved FROM changed_rows
           WHERE change = $change AND table_name = 'script_versions' AND added GROUP BY ALL) USING (script)
     WHERE version > saved LIMIT 1`,
    { change },
  );
  return script && `the script ${quoted(script.name)} has a later version`;
}
