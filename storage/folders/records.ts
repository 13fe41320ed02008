// What a project remembers of its history folders.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { declareSeries } from '../model/instances/series.ts';
import { settleUnits } from '../model/units.ts';
import type { FolderChoices } from './layout.ts';
import type { Survey } from './survey.ts';

export interface HistoryFolder {
  path: string;
  choices: FolderChoices;
  readAt: number;
  files: number;
  series: number;
  samples: number;
  from: number;
  to: number;
}

export async function readFolders(sql: Sql): Promise<HistoryFolder[]> {
  const rows = await sql.all<Omit<HistoryFolder, 'choices'> & { choices: string }>(`
    SELECT path, choices, read_at AS readAt, (SELECT count(*) FROM folder_files WHERE folder = path) AS files, count(*) AS series,
      sum(sample_count) AS samples, min(first_sample) AS "from", max(last_sample) AS "to"
    FROM history_folders JOIN folder_series ON folder = path GROUP BY path, choices, read_at ORDER BY path`);
  return rows.map((row) => ({ ...row, choices: JSON.parse(row.choices) as FolderChoices }));
}

export function seriesIdOf(tag: string, { prefix = '' }: FolderChoices): string {
  return (prefix + tag).trim();
}

/** Takes the place of what was known of that folder. A series that it held before keeps its key. */
export async function writeFolder(sql: Sql, path: string, choices: FolderChoices, survey: Survey): Promise<void> {
  const { files, layout, spans } = survey;
  const series = survey.series.map((each) => ({ ...each, id: seriesIdOf(each.tag, choices) }));
  const table = async (name: string, rows: object[], types: Record<string, string>): Promise<unknown> =>
    sql.run(`CREATE OR REPLACE TEMP TABLE ${name} AS SELECT unnest(from_json($rows, $types), recursive := true)`, {
      rows: JSON.stringify(rows),
      types: JSON.stringify([types]),
    });
  const wholes = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, 'BIGINT']));
  const counts = wholes('goodCount', 'firstGood', 'lastGood', 'sampleCount', 'firstSample', 'lastSample');
  await table('new_series', series, {
    id: 'VARCHAR',
    tag: 'VARCHAR',
    isStep: 'BOOLEAN',
    hasRepeats: 'BOOLEAN',
    ...counts,
  });
  await table('new_spans', spans, { tag: 'VARCHAR', ...wholes('file', 'first', 'last') });
  await table('new_files', files, { name: 'VARCHAR', ...wholes('file', 'size', 'modified') });
  await refuseTakenIds(sql, path);

  await dropRecords(sql, path, 'SELECT id FROM new_series');
  const own = { path };
  await sql.run(
    'INSERT INTO history_folders VALUES ($path, $choices, $layout, $now, (SELECT max(lastSample) FROM new_series))',
    {
      path,
      choices: JSON.stringify(choices),
      layout: JSON.stringify(layout),
      now: Date.now(),
    },
  );
  await sql.run(`
    INSERT INTO series (key, id, kind, step, good_count, sample_count)
      SELECT nextval('series_keys'), id, 'number', isStep, 0, 0 FROM (FROM new_series ANTI JOIN series USING (id) ORDER BY id);
    UPDATE series SET step = isStep, kind = 'number' FROM new_series WHERE new_series.id = series.id;
    INSERT INTO folder_spans SELECT key, file, first, last FROM new_spans JOIN new_series USING (tag) JOIN series USING (id) ORDER BY ALL`);
  await sql.run(
    `INSERT INTO folder_series SELECT key, $path, tag, hasRepeats, goodCount, firstGood, lastGood, sampleCount, firstSample, lastSample
     FROM new_series JOIN series USING (id)`,
    own,
  );
  await sql.run('INSERT INTO folder_files SELECT $path, file, name, size, modified FROM new_files', own);
  await declareSeries(sql);
  await settleUnits(sql);
}

/** Links and settings go by id, so they come back if the folder does. A series that the model declares stays, empty. */
export async function forgetFolder(sql: Sql, path: string): Promise<void> {
  await dropRecords(sql, path, 'SELECT NULL LIMIT 0');
  await declareSeries(sql);
}

/** `kept` is a query of ids. */
async function dropRecords(sql: Sql, path: string, kept: string): Promise<void> {
  const keys = 'SELECT series FROM folder_series WHERE folder = $path';
  for (const statement of [
    `DELETE FROM series WHERE key IN (${keys}) AND id NOT IN (${kept})`,
    `DELETE FROM folder_spans WHERE series IN (${keys})`,
    'DELETE FROM folder_series WHERE folder = $path',
    'DELETE FROM folder_files WHERE folder = $path',
    'DELETE FROM history_folders WHERE path = $path',
  ]) {
    await sql.run(statement, { path });
  }
}

async function refuseTakenIds(sql: Sql, path: string): Promise<void> {
  const twice = await sql.first<{ id: string }>("SELECT id FROM new_series GROUP BY id HAVING count(*) > 1 OR id = ''");
  if (twice) {
    throw new WeirError(
      `${path} has tags that differ only in the spaces around ${quoted(twice.id)}. Mend them, or import the files.`,
    );
  }
  const taken = await sql.first<{ id: string }>(
    `SELECT id FROM new_series WHERE id IN (
       SELECT id FROM series WHERE key IN (SELECT series FROM import_series UNION SELECT series FROM folder_series WHERE folder <> $path)
       UNION SELECT from_id FROM series_moves UNION SELECT to_id FROM series_moves) ORDER BY id`,
    { path },
  );
  if (taken) throw idIsTaken(path, taken.id);
}

export function idIsTaken(path: string, id: string): WeirError {
  return new WeirError(
    `${path} holds the tag ${quoted(id)}, and the project uses that name already. Give --prefix, to set the folder's series apart.`,
  );
}
