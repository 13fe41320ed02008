import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';

export interface StoredSeries {
  key: number;
  id: string;
  kind: 'number' | 'text';
  unit: string | null;
  step: boolean;
  /** The user has said whether it is step or linear. */
  isStepChosen: boolean;
  /** These three are the user's settings. */
  maxGap: number | null;
  continuous: boolean;
  rollover: number | null;
  goodCount: number;
  firstGood: number | null;
  lastGood: number | null;
  sampleCount: number;
  firstSample: number | null;
  lastSample: number | null;
  /** Where its samples lie, if not in the project, and when that was last looked through. */
  folder: string | null;
  folderReadAt: number | null;
}

type Settings = { id: string; step: boolean | null; continuous: boolean | null } & Pick<
  StoredSeries,
  'maxGap' | 'rollover'
>;
type Counts = [
  good: number,
  firstGood: number | null,
  lastGood: number | null,
  all: number,
  first: number | null,
  last: number | null,
];
type Row = [key: number, id: string, kind: StoredSeries['kind'], unit: string | null, step: boolean, ...Counts];
type FolderRow = [key: number, folder: string, readAt: number | null, ...Counts];

const COUNTS = 'good_count, first_good, last_good, sample_count, first_sample, last_sample';

/** By key. Every command reads this, and DuckDB takes longer to plan the joins than they take here. */
export async function readStoredSeries(sql: Sql): Promise<StoredSeries[]> {
  const [rows, settings, inFolders] = await Promise.all([
    listOf<Row>(sql.kept, `SELECT json_array(key, id, kind, unit, step, ${COUNTS}) AS item FROM series`),
    sql.kept.all<Settings>('SELECT series AS id, step, max_gap AS maxGap, continuous, rollover FROM series_settings'),
    readFolderRows(sql),
  ]);
  const settingsById = new Map(settings.map((chosen) => [chosen.id, chosen]));
  const foldersByKey = new Map(inFolders.map((row) => [row[0], row]));
  return rows
    .sort((a, b) => a[0] - b[0])
    .map(([key, id, kind, unit, step, ...own]): StoredSeries => {
      const chosen = settingsById.get(id);
      const [, folder, folderReadAt, ...counts] = foldersByKey.get(key) ?? [key, null, null, ...own];
      const [goodCount, firstGood, lastGood, sampleCount, firstSample, lastSample] = counts;
      return {
        key,
        id,
        kind,
        unit,
        step: kind === 'text' || (chosen?.step ?? step),
        isStepChosen: typeof chosen?.step === 'boolean',
        maxGap: chosen?.maxGap ?? null,
        continuous: chosen?.continuous ?? false,
        rollover: chosen?.rollover ?? null,
        goodCount,
        sampleCount,
        firstGood,
        lastGood,
        firstSample,
        lastSample,
        folder,
        folderReadAt,
      };
    });
}

export async function readStoredIds(sql: Sql): Promise<Set<string>> {
  return new Set(await listOf<string>(sql.kept, 'SELECT to_json(id) AS item FROM series'));
}

async function readFolderRows(sql: Sql): Promise<FolderRow[]> {
  if ((await sql.kept.all('SELECT path FROM history_folders')).length === 0) return [];
  return listOf(
    sql.kept,
    `SELECT json_array(series, folder, read_at, ${COUNTS}) AS item FROM folder_series LEFT JOIN history_folders ON path = folder`,
  );
}
