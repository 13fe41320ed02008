import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { describeFromImports, recount } from '../import/store/series-rows.ts';
import { arrange, readMoves, type Part } from './moves.ts';

interface StoredPart extends Part {
  key: number;
  rank: number;
  kind: string | null;
  samples: number;
  /** Of the series that has its key now. */
  id: string | null;
}

/** The parts under one key. A removed series has no id. */
interface Group {
  id: string | null;
  parts: StoredPart[];
}

/**
 * Brings the series and their samples in line with the list of moves, after that has changed. A rename or a removal
 * touches no sample, and a merge moves those of the smaller series.
 */
export async function settleSeries(sql: Sql): Promise<void> {
  const parts = await sql.all<StoredPart>(`
    SELECT part, import AS importId, tag, held.series AS key, rank, held.kind, held.sample_count AS samples, id
    FROM import_series held LEFT JOIN series ON series.key = held.series ORDER BY import, part`);
  const { series, removed } = arrange(parts, await readMoves(sql));
  const groups: Group[] = [
    ...[...series].map(([id, own]) => ({ id, parts: own })),
    ...removed.map((own) => ({ id: null, parts: own })),
  ].sort((a, b) => weightOf(b.parts) - weightOf(a.parts));
  const sizes = new Map<number, number>();
  for (const { key } of parts) sizes.set(key, (sizes.get(key) ?? 0) + 1);

  const claimed = new Set<number>();
  const changed: (Group & { key: number; isRegrouped: boolean })[] = [];
  for (const group of groups) {
    refuseMixedKinds(group);
    const key = heaviestKey(group.parts, claimed) ?? (await sql.value<number>(`SELECT nextval('series_keys')`));
    claimed.add(key);
    const ranks = ranksFor(group.parts);
    const isRegrouped =
      sizes.get(key) !== ranks.length || group.parts.some((one, at) => one.key !== key || one.rank !== ranks[at]);
    if (isRegrouped || group.parts[0]!.id !== group.id) changed.push({ ...group, key, isRegrouped });
  }
  if (changed.length === 0) return;

  const regrouped = changed.filter(({ isRegrouped }) => isRegrouped);
  for (const { key, parts: own } of regrouped) await gather(sql, key, own);
  for (const { key } of regrouped) await decideInstants(sql, key);

  const formerKeys = changed.flatMap((group) => group.parts.map(({ key }) => key));
  await sql.run('DELETE FROM series WHERE list_contains($formerKeys, key)', { formerKeys });
  const live = changed.filter(({ id }) => id !== null);
  for (const { key, id } of live) {
    // A series that was only declared so far.
    await sql.run('DELETE FROM series WHERE id = $id AND sample_count = 0', { id });
    await sql.run(
      `INSERT INTO series (key, id, kind, step, good_count, sample_count) VALUES ($key, $id, 'number', true, 0, 0)`,
      { key, id },
    );
  }
  const keys = live.map(({ key }) => key);
  await recount(sql, keys);
  await describeFromImports(sql, keys);
}

function refuseMixedKinds({ id, parts }: Group): void {
  const [text, numbers] = ['text', 'number'].map((kind) => parts.find((part) => part.kind === kind));
  if (id === null || !text || !numbers) return;
  throw new WeirError(
    `${quoted(id)} would hold both text (${quoted(text.tag)} in import ${text.importId}) and numbers (${quoted(numbers.tag)} in import ${numbers.importId}). Undo one of those imports, or repeat it with --text or --number.`,
  );
}

function weightOf(parts: readonly StoredPart[]): number {
  return parts.reduce((sum, { samples }) => sum + samples, 0);
}

function heaviestKey(parts: readonly StoredPart[], claimed: ReadonlySet<number>): number | undefined {
  const weights = new Map<number, number>();
  for (const { key, samples } of parts) if (!claimed.has(key)) weights.set(key, (weights.get(key) ?? 0) + samples);
  return [...weights].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** The parts' own numbers, handed out anew in their order. So a later import still ranks above them all. */
function ranksFor(parts: readonly StoredPart[]): number[] {
  return parts.map(({ part }) => part).sort((a, b) => a - b);
}

async function gather(sql: Sql, key: number, parts: readonly StoredPart[]): Promise<void> {
  await sql.run(
    `UPDATE import_series SET series = $key, rank = given.rank
     FROM (SELECT unnest($parts) AS part, unnest($ranks) AS rank) given WHERE given.part = import_series.part`,
    { key, parts: parts.map(({ part }) => part), ranks: ranksFor(parts) },
  );
  for (const earlier of new Set(parts.map((part) => part.key).filter((other) => other !== key))) {
    const moved = parts.filter((part) => part.key === earlier).map(({ part }) => part);
    const rows = `series = ${earlier} AND part IN (${moved.join(',')})`;
    for (const table of ['samples', 'replaced_samples']) {
      await sql.run(`
        INSERT INTO ${table} SELECT * REPLACE (${key} AS series) FROM ${table} WHERE ${rows} ORDER BY t;
        DELETE FROM ${table} WHERE ${rows}`);
    }
  }
}

/** At each instant that several parts hold, the one of the highest rank stands, and the others are kept aside. */
async function decideInstants(sql: Sql, key: number): Promise<void> {
  const own = `series = ${key}`;
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE contested AS
      WITH instants AS (
        SELECT t FROM replaced_samples WHERE ${own}
        UNION SELECT t FROM samples WHERE ${own} GROUP BY t HAVING count(*) > 1),
      rivals AS (
        FROM (FROM samples WHERE ${own}) SEMI JOIN instants USING (t) UNION ALL FROM replaced_samples WHERE ${own})
      SELECT rivals.*, rank = max(rank) OVER (PARTITION BY t) AS stands
      FROM rivals JOIN (SELECT part, rank FROM import_series) USING (part);
    DELETE FROM samples WHERE ${own} AND t IN (SELECT t FROM contested);
    DELETE FROM replaced_samples WHERE ${own};
    INSERT INTO samples SELECT * EXCLUDE (stands) FROM contested WHERE stands ORDER BY t;
    INSERT INTO replaced_samples SELECT * EXCLUDE (stands) FROM contested WHERE NOT stands ORDER BY t;
    DROP TABLE contested`);
}
