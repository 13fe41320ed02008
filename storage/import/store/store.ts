import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { noteRun } from '../../compaction/runs.ts';
import type { Sql } from '../../database/sql.ts';
import { noteImport } from '../../journal/record.ts';
import { type Drafts, offerDrafts } from '../../series/cache/drafts.ts';
import { readFormerIds } from '../../upkeep/moves.ts';
import { settleSeries } from '../../upkeep/settle.ts';
import { DECLARED_KIND, DECLARED_SERIES } from '../../model/instances/series-sql.ts';
import { type Cover, coverOf } from './cover.ts';
import { heldIn } from './held.ts';
import { lookAlikeWarnings } from './look-alikes.ts';
import { rivalWarnings } from './rivals.ts';
import { secondsWarnings, unitWarnings } from './scale-warnings.ts';
import { idsForTags } from './tags.ts';
import { addToCounts, describeFromImports, recount } from './series-rows.ts';

/** One file's samples, ready to go into the project. */
export interface StagedImport {
  file: string;
  zone: string;
  series: { id: string; unit: string | null }[];
  /**
   * A query with the columns `series` (an index into the list above), `t`, `v`, `q` and `text` of the table `samples`.
   * It gives one row for each series and instant, in that order.
   */
  rows: string;
  /** A query with the time `t` of each row of the file, where some rows may hold no sample. */
  rowTimes?: string;
  /** A quicker query for what `heldIn(rows)` gives. */
  held?: string;
  /** Of the rows' times, where that is known. */
  cover?: Cover;
  drafts?: Drafts;
  contentHash?: string;
  readingHash?: string;
  rejected?: number;
  /** For the journal. */
  reason?: string;
}

export interface StoredSeries {
  id: string;
  /** The project had no series of this id. */
  isNew: boolean;
  points: number;
  bad: number;
  first: number;
  last: number;
}

export interface StoredImport {
  importId: number;
  series: StoredSeries[];
  /** Samples at instants that had none, and samples that replaced an equal one or another one. */
  added: number;
  unchanged: number;
  changed: number;
  warnings: string[];
}

/** Takes samples into the project, in the caller's transaction. What they replace is kept, for undo. */
export async function storeImport(
  sql: Sql,
  staged: StagedImport,
  onProgress?: (fraction: number) => void,
): Promise<StoredImport> {
  const tags = staged.series.map(({ id }) => id);
  const former = await readFormerIds(sql);
  const ids = idsForTags(tags, former);
  await describeIncoming(sql, staged, ids);
  await refuseOtherKinds(sql, staged.file);
  await refuseUndeclaredKinds(sql, staged.file);
  const warnings = [...(await unitWarnings(sql, staged.file)), ...(await lookAlikeWarnings(sql, staged.file))];
  const importId = await recordImport(sql, staged);

  const keys = await sql.all<{ position: number; key: number; part: number }>(
    'SELECT position, key, part FROM incoming',
  );
  // A look-up in a list, unlike a join, is sure to keep the order of the rows.
  const lookUp = (column: 'key' | 'part'): string => {
    const list = tags.map(() => 0);
    for (const row of keys) list[row.position] = row[column];
    return `([${list.join(',')}]::INTEGER[])[staged.series + 1]`;
  };
  const rows = `SELECT ${lookUp('key')} AS series, t, v, q, text, ${importId} AS import, ${lookUp('part')} AS part
    FROM (${staged.rows}) staged`;

  const { unchanged, changed, spoiled, inSpan } = await setAsideOverlap(sql, rows);
  const points = await sql.run(`INSERT INTO samples ${rows}`, undefined, onProgress);
  if (staged.drafts) offerDrafts(sql, staged.drafts, keys);
  if (inSpan) warnings.push(...(await rivalWarnings(sql, staged.file, importId, inSpan)));
  await noteRun(sql, importId);
  await addToCounts(sql);
  await recount(sql, spoiled);
  await describeFromImports(
    sql,
    keys.map(({ key }) => key),
  );

  const series = await sql.all<StoredSeries>(`
    SELECT id, is_new AS isNew, sample_count AS points, sample_count - good_count AS bad,
      first_sample AS first, last_sample AS last
    FROM incoming ORDER BY position`);
  await sql.run('DROP TABLE incoming');
  warnings.push(...secondsWarnings(series, staged.file));
  const doubles = series.filter(({ id }) => former.has(id));
  for (const one of doubles) Object.assign(one, { id: former.get(one.id), isNew: false });
  if (doubles.length > 0) await settleSeries(sql);

  const held = `${counted(points, 'sample')} of ${counted(series.length, 'series', 'series')}`;
  await noteImport(sql, importId, `Imported ${quoted(staged.file)} as import ${importId}: ${held}`, staged.reason);
  return { importId, series, added: points - unchanged - changed, unchanged, changed, warnings };
}

/** What `storeImport` would say of a file that is there already. */
export async function describeImport(sql: Sql, importId: number): Promise<StoredImport> {
  const series = await sql.all<StoredSeries>(
    `SELECT id, false AS isNew, held.sample_count AS points, held.sample_count - held.good_count AS bad,
      held.first_sample AS first, held.last_sample AS last
    FROM import_series held JOIN series ON key = held.series WHERE import = $importId ORDER BY key`,
    { importId },
  );
  const unchanged = series.reduce((sum, { points }) => sum + points, 0);
  return { importId, series, added: 0, unchanged, changed: 0, warnings: [] };
}

/** Makes the temporary table `incoming`, with a row for each series that has samples. */
async function describeIncoming(sql: Sql, { series, rows, held }: StagedImport, ids: string[]): Promise<void> {
  await sql.run(
    `CREATE TEMP TABLE incoming AS
    WITH named AS (SELECT unnest(range(len($ids))) AS position, unnest($ids) AS id, unnest($tags) AS tag,
      nullif(unnest($units), '') AS unit),
    held AS (SELECT series AS position, * EXCLUDE (series) FROM (${held ?? heldIn(rows)}))
    SELECT named.*, held.* EXCLUDE (position, numbers), stored.key, stored.key IS NULL AS is_new,
      CASE WHEN numbers > 0 THEN 'number' WHEN held.good_count > 0 THEN 'text' END AS kind,
      0::BIGINT AS replaced, 0::BIGINT AS replaced_good, 0::BIGINT AS agreed, 0 AS part
    FROM named JOIN held USING (position) LEFT JOIN series stored ON stored.id = named.id
    ORDER BY position`,
    { ids, tags: series.map(({ id }) => id), units: series.map(({ unit }) => unit ?? '') },
  );
}

/** Turning one kind into the other would make the outcome depend on the order of the imports. */
async function refuseOtherKinds(sql: Sql, file: string): Promise<void> {
  const clash = await sql.first<{ id: string; kind: string; import: number }>(`
    SELECT id, incoming.kind, import FROM incoming JOIN import_series earlier ON earlier.series = incoming.key
    WHERE earlier.kind <> incoming.kind ORDER BY position, import LIMIT 1`);
  if (!clash) return;
  const id = quoted(clash.id);
  throw new WeirError(
    clash.kind === 'text'
      ? `${file}: ${id} holds only words here, but numbers in import ${clash.import}. Give --number ${id} to take the words as bad samples, or undo that import and repeat it with --text ${id}.`
      : `${file}: ${id} holds numbers or on/off states here, but text in import ${clash.import}. Give --text ${id} to keep them as text, or undo that import and repeat it with --number ${id}.`,
  );
}

async function refuseUndeclaredKinds(sql: Sql, file: string): Promise<void> {
  const clash = await sql.first<{ id: string; kind: string }>(`
    SELECT id, kind FROM incoming JOIN ${DECLARED_SERIES} ON external_id = id WHERE kind <> ${DECLARED_KIND} ORDER BY position LIMIT 1`);
  if (!clash) return;
  const id = quoted(clash.id);
  throw new WeirError(
    clash.kind === 'text'
      ? `${file}: ${id} holds only words here, but is declared as numeric. Give --number ${id} to take the words as bad samples.`
      : `${file}: ${id} holds numbers or on/off states here, but is declared as a string series. Give --text ${id} to keep them as text.`,
  );
}

async function recordImport(sql: Sql, staged: StagedImport): Promise<number> {
  const id = await sql.value<number>(`SELECT nextval('import_ids')`);
  await sql.run('INSERT INTO imports VALUES ($id, $file, $zone, $now, $content, $reading, $rejected)', {
    id,
    file: staged.file,
    zone: staged.zone,
    now: Date.now(),
    content: staged.contentHash ?? null,
    reading: staged.readingHash ?? null,
    rejected: staged.rejected ?? 0,
  });
  const { first, last, silence } = staged.cover ?? (await coverOf(sql, staged.rowTimes ?? staged.rows));
  await sql.run(`
    UPDATE incoming SET key = nextval('series_keys') WHERE is_new;
    UPDATE incoming SET part = nextval('part_ids');
    INSERT INTO series (key, id, kind, step, good_count, sample_count)
      SELECT key, id, 'number', true, 0, 0 FROM incoming WHERE is_new;
    INSERT INTO import_series
      SELECT ${id}, key, kind, unit, step, sample_count, good_count, first_sample, last_sample, ${first}, ${last}, ${silence},
        part, tag, part
      FROM incoming`);
  return id;
}

/** Moves the samples that `rows` replace to `replaced_samples`. `spoiled` are the series whose first or last good one turns bad. */
async function setAsideOverlap(
  sql: Sql,
  rows: string,
): Promise<{ unchanged: number; changed: number; spoiled: number[]; inSpan?: string }> {
  const span = await sql.first<{ first: number | null; last: number }>(`
    SELECT min(greatest(incoming.first_sample, series.first_sample)) AS first,
      max(least(incoming.last_sample, series.last_sample)) AS last
    FROM incoming JOIN series USING (key)
    WHERE incoming.first_sample <= series.last_sample AND incoming.last_sample >= series.first_sample`);
  if (!span || span.first === null) return { unchanged: 0, changed: 0, spoiled: [] };

  const inSpan = `t BETWEEN ${span.first} AND ${span.last}`;
  await sql.run(`
    CREATE TEMP TABLE overlap AS
      SELECT old.*, old.q = 0 AND new.q <> 0 AS spoiled,
        old.q = new.q AND old.v IS NOT DISTINCT FROM new.v AND old.text IS NOT DISTINCT FROM new.text AS same
      FROM (FROM samples WHERE ${inSpan}) old JOIN (FROM (${rows}) WHERE ${inSpan}) new USING (series, t);
    INSERT INTO replaced_samples SELECT * EXCLUDE (spoiled, same) FROM overlap ORDER BY series, t;
    DELETE FROM samples USING overlap
      WHERE samples.${inSpan} AND samples.series = overlap.series AND samples.t = overlap.t;
    UPDATE incoming SET replaced = counts.total, replaced_good = counts.good, agreed = counts.same
      FROM (SELECT series, count(*) AS total, count(*) FILTER (q = 0) AS good, count(*) FILTER (same AND q = 0) AS same FROM overlap GROUP BY series) counts
      WHERE counts.series = incoming.key`);
  const outcome = await sql.first<{ unchanged: number; changed: number; spoiled: number[] }>(`
    SELECT count(*) FILTER (same) AS unchanged, count(*) FILTER (NOT same) AS changed,
      coalesce(list(DISTINCT key) FILTER (spoiled AND t IN (first_good, last_good)), []) AS spoiled
    FROM overlap JOIN series ON key = overlap.series`);
  await sql.run('DROP TABLE overlap');
  return { ...outcome!, inSpan };
}
