import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { everyThread } from '#testing/threads.ts';
import { importSamples } from '../import/samples.ts';
import { storeImport } from '../import/store/store.ts';
import { undoImport } from '../import/store/undo.ts';
import { Project } from '../project/project.ts';
import { scratchProject } from '../testing/project.ts';
import { MERGING } from './runs.ts';

everyThread();

const IDS = ['a', 'b', 'c'];

function mergeEarly(sizes) {
  const usual = { ...MERGING };
  onTestFinished(() => void Object.assign(MERGING, usual));
  Object.assign(MERGING, sizes);
}

/** Each series has `value` at each of the times. */
function add(project, ids, times, value) {
  const samples = { times: Float64Array.from(times), values: Float64Array.from(times, () => value), texts: new Map() };
  return importSamples(project, { file: 'day', series: ids.map((id) => ({ id, unit: null, samples })) }, unattended());
}

/** As they lie in the table. */
const rowsOf = (project) =>
  project.read(async (sql) => {
    const ids = new Map((await sql.all('SELECT key, id FROM series')).map(({ key, id }) => [key, id]));
    return (await sql.all('FROM samples')).map((row) => `${ids.get(row.series)} ${row.t} ${row.v} ${row.import}`);
  });

const piecesOf = (rows) => rows.filter((row, at) => row[0] !== rows[at - 1]?.[0]).length;

function modelOf(imports) {
  const live = new Map();
  for (const { ids, times, value, importId } of imports) {
    for (const id of ids) for (const t of times) live.set(`${id} ${t}`, `${id} ${t} ${value} ${importId}`);
  }
  return [...live.values()].sort();
}

test('imports and undos give the same samples, however they are merged and compacted in between', async () => {
  mergeEarly({ runs: 3, least: 1, piece: 20, slice: 12 });
  const file = fc.record({
    ids: fc.subarray(IDS, { minLength: 1 }),
    times: fc.subarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 1 }),
    value: fc.nat(99),
  });
  const step = fc.oneof({ arbitrary: file, weight: 8 }, { arbitrary: fc.nat(), weight: 3 }, fc.constant('compact'));
  const { project } = await scratchProject();
  const imports = [];
  for (const next of fc.sample(step, { seed: 11, numRuns: 30 })) {
    if (next === 'compact') await project.compact(unattended());
    else if (typeof next === 'object') {
      imports.push({ ...next, ...(await add(project, next.ids, next.times, next.value)) });
    } else {
      for (const { importId } of imports.splice(next % imports.length, 1)) {
        await project.write((sql) => undoImport(sql, importId));
      }
    }
    expect((await rowsOf(project)).sort()).toEqual(modelOf(imports));
  }
});

test('daily imports end in long pieces, which are not moved again', async () => {
  mergeEarly({ runs: 3, least: 1, piece: 12, slice: 30 });
  const { project } = await scratchProject();
  const addDays = async (first) => {
    for (let day = first; day < first + 6; day++) await add(project, IDS, [2 * day, 2 * day + 1], day);
    return rowsOf(project);
  };
  const settled = await addDays(0);
  expect(piecesOf(settled)).toBe(3);
  const later = await addDays(6);
  expect(piecesOf(later)).toBe(6);
  expect(later.slice(0, settled.length)).toEqual(settled);
});

test('a merge that is cancelled half-way loses nothing, and the next change finishes it', async () => {
  mergeEarly({ runs: 3, least: 1, piece: 99, slice: 1 });
  const { project } = await scratchProject();
  for (const day of [0, 1]) await add(project, IDS, [day], 5);
  const stop = new AbortController();
  const rows = 'SELECT range::INTEGER AS series, 2 AS t, 5::DOUBLE AS v, 0 AS q, NULL AS text FROM range(3)';
  const staged = { file: 'day', zone: 'UTC', series: IDS.map((id) => ({ id, unit: null })), rows };
  const stopInMerge = ({ fraction }) => fraction > 0.5 && stop.abort();
  await project.write((sql) => storeImport(sql, staged), stop.signal, stopInMerge);

  const expected = IDS.flatMap((id) => [0, 1, 2].map((day) => `${id} ${day} 5 ${day + 1}`));
  const halfway = await rowsOf(project);
  expect([piecesOf(halfway), halfway.sort()]).toEqual([7, expected]);
  await project.write(async () => undefined);
  expect(await rowsOf(project)).toEqual(expected);
});

test('compacting gives back the space of an undone import, while others read, and keeps every table', async () => {
  const { project } = await scratchProject();
  const times = Array.from({ length: 100_000 }, (_, at) => at * 1e6 + ((at * at) % 999_983));
  const { importId } = await add(project, IDS, times, 1);
  await add(project, ['d'], times.slice(0, 30_000), 1);
  await project.write((sql) => undoImport(sql, importId));
  const contents = (open) =>
    open.read(async (sql) => {
      const tables = await sql.all(
        `SELECT schema_name || '.' || table_name AS name, sql FROM duckdb_tables() WHERE database_name = current_database() ORDER BY 1`,
      );
      for (const table of tables) table.rows = await sql.value(`SELECT sum(hash(own))::VARCHAR FROM ${table.name} own`);
      return tables.filter(({ name }) => name !== 'main.loose_imports');
    });
  const expected = await contents(project);

  const stop = new AbortController();
  await expect(project.compact({ signal: stop.signal, progress: () => stop.abort() })).rejects.toThrow(/cancel/i);
  const reads = [];
  const { before, after } = await project.compact({ ...unattended(), progress: () => reads.push(contents(project)) });
  expect(reads).not.toEqual([]);
  expect(after).toBeLessThan(before);
  expect(statSync(project.path).size).toBe(after);
  expect(readdirSync(dirname(project.path))).toEqual(['test.weir']);
  for (const found of await Promise.all(reads)) expect(found).toEqual(expected);

  await project.close();
  const reopened = await Project.open(project.path);
  onTestFinished(() => reopened.close());
  expect(await contents(reopened)).toEqual(expected);
  expect((await add(reopened, ['e'], [0], 1)).importId).toBe(3);
});
