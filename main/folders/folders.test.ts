import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeClassic } from '#storage/model/classic/write.ts';
import { writeModel } from '#storage/model/write.ts';
import { writeParquet } from '#storage/testing/parquet.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportText, exportValues } from '../testing/data.ts';

const START = Date.UTC(2025, 0);
const MINUTE = 60_000;
const at = (minute) => `(TIMESTAMPTZ '2025-01-01 00:00:00Z' + to_minutes(${minute}))`;

afterEach(() => vi.unstubAllEnvs());

async function machine() {
  const backend = await scratchBackend();
  vi.stubEnv('WEIR_SETTINGS', backend.folder.file('settings'));
  /** Writes a folder, whose name would end a text in SQL. */
  const lake = async (name, files, options) => {
    const path = backend.folder.file(`${name} o'clock`);
    await writeParquet(
      Object.fromEntries(Object.entries(files).map(([file, query]) => [join(path, file), query])),
      options,
    );
    return realpathSync(path);
  };
  return { ...backend, lake };
}

test('a partitioned folder reads as the same samples do when they are imported', async () => {
  const backend = await machine();
  const { api, lake } = backend;
  // Three days by the minute, with two hours missing and a bad quality every 500 minutes.
  const minutes = Array.from({ length: 4320 }, (_, minute) => minute).filter(
    (minute) => minute < 2000 || minute >= 2120,
  );
  const valueOf = { run: (minute) => Number(minute % 90 < 30), level: (minute) => (minute % 77) / 4 };
  const day = (tag, number) => `
    SELECT ${at('m')} AS "timestamp", ${tag === 'run' ? '(m % 90 < 30)::DOUBLE' : '(m % 77) / 4'} AS value, if(m % 500 = 7, 0, 192) AS quality
    FROM range(${number * 1440}, ${(number + 1) * 1440}) minutes(m) WHERE m NOT BETWEEN 2000 AND 2119 ORDER BY hash(m)`;
  const files = Object.keys(valueOf).flatMap((tag) =>
    [0, 1, 2].map((number) => [`tag=${tag}/dt=${number}/part-0.snappy.parquet`, day(tag, number)]),
  );
  const path = await lake('spark', { ...Object.fromEntries(files), '_temporary/0.parquet': 'SELECT 1' });
  writeFileSync(join(path, '_SUCCESS'), '');

  const connected = await api.folders.connect({ path, choices: { prefix: 'lake.' } });
  expect(connected).toMatchObject({ files: 6, series: 2, samples: 8400, warnings: [] });
  const rowsOf = (tag) =>
    minutes.map((minute) => [START + minute * MINUTE, minute % 500 === 7 ? bad('Quality 0') : valueOf[tag](minute)]);
  await addSeries(backend.project, { 'own.run': rowsOf('run'), 'own.level': rowsOf('level') });

  const [lakeLevel, lakeRun, ownLevel, ownRun] = (await api.series.list({})).map((series) => ({ ...series, id: '' }));
  expect([lakeLevel, lakeRun]).toEqual([ownLevel, ownRun]);
  for (const side of ['lake', 'own']) {
    const source = '(Series.durationWhere (fun x -> x > 0.0) run ?now ?until, Series.coverage run ?now ?until)';
    await api.parameters.attach({
      name: `${side}-Hours`,
      script: { name: 'Hours', source: `fst ${source}` },
      inputs: { run: `${side}.run` },
    });
    await api.corrections.add({
      series: `${side}.level`,
      from: START + 100 * MINUTE,
      to: START + 200 * MINUTE,
      action: { kind: 'scale', factor: 2 },
      reason: 'test',
    });
  }
  for (const [pattern, request] of [
    ['.*', {}],
    ['.level', { pixels: 100 }],
    ['.*', { every: '7m', from: START + 1900 * MINUTE }],
    ['.*', { every: '6h', aggregate: 'time-avg' }],
    ['-Hours', { every: '6h', coverage: true }],
  ]) {
    const [fromLake, own] = await Promise.all(
      ['lake', 'own'].map(async (side) =>
        Object.values(await exportValues(backend, { series: [side + pattern], ...request })),
      ),
    );
    expect(own[0].length).toBeGreaterThan(10);
    expect(fromLake).toEqual(own);
  }
  const { reads } = await api.explain.point({ series: 'lake-Hours', at: START, every: '1h' });
  expect(reads[0].imports).toMatchObject([{ importId: null, file: path }]);
});

test('a wide table gives a series for each column, and the last file stands where rows repeat', async () => {
  const backend = await machine();
  const path = await backend.lake('wide', {
    'a.parquet': `SELECT ${START / 1000} + 60 * m AS ts, (m / 10)::FLOAT AS "flow ""in""", nullif(m, 1) = 2 AS running, 'x' AS note FROM range(3) minutes(m)`,
    'b.parquet': `SELECT ${START / 1000 + 120}::BIGINT AS ts, 7.7::FLOAT AS "flow ""in""", 'nan'::DOUBLE AS amps`,
  });
  const { warnings, samples } = await backend.api.folders.connect({ path });
  expect(samples).toBe(6);
  expect(warnings).toEqual([expect.stringContaining('"note"'), expect.stringContaining('At 1 instant')]);
  expect(await exportValues(backend, { series: ['*'] })).toEqual({
    amps: [null],
    'flow "in"': [0, 0.1, 7.7],
    running: [0, 1],
  });
});

test('a column keeps all its samples where files spell it in different case, and files that are not read are named', async () => {
  const backend = await machine();
  // More files than are looked through at once.
  const files = Array.from({ length: 201 }, (_, minute) => [
    `${1000 + minute}.parquet`,
    `SELECT ${at(minute)} AS time, ${minute}::DOUBLE AS ${minute < 200 ? 'Flow' : 'flow'}`,
  ]);
  const path = await backend.lake('case', { ...Object.fromEntries(files), '1201.parquet.gzip': files[0][1] });
  const { warnings } = await backend.api.folders.connect({ path });
  expect(warnings).toEqual([expect.stringContaining('1201.parquet.gzip')]);
  expect(await exportValues(backend, { series: ['*'] })).toEqual({ Flow: files.map((_, minute) => minute) });
});

test('the files of Spark, Hive and both kinds of pandas give the same samples', async () => {
  const backend = await machine();
  const row = (minute, type = 'TIMESTAMPTZ') => `SELECT ${at(minute)}::${type} AS time, ${minute}::DOUBLE AS "Süd"`;
  const long = (minute) =>
    `SELECT {value: 'x', time: [1]} AS meta, time, encode('Süd') AS tag, "Süd" AS value FROM (${row(minute)})`;
  const indexed = (query) => `SELECT *, 17 AS __index_level_0__ FROM (${query})`;
  const lakes = {
    spark: [{ '1.parquet': row(1), '2.parquet': row(2) }, { int96: true }],
    hive: [{ '1.parquet': long(1), '2.parquet': long(2) }],
    pandas: [{ '1.parquet': indexed(row(1, 'TIMESTAMPTZ_NS')), '2.parquet': indexed(row(2)) }],
  };
  for (const [name, [files, options]] of Object.entries(lakes)) {
    const path = await backend.lake(name, files, options);
    const connected = await backend.api.folders.connect({ path, choices: { prefix: `${name}.` } });
    expect(connected, name).toMatchObject({ series: 1, from: START + MINUTE });
  }
  expect(await exportValues(backend, { series: ['*'] })).toEqual({
    'hive.Süd': [1, 2],
    'pandas.Süd': [1, 2],
    'spark.Süd': [1, 2],
  });
});

test('files that may be of different pumps are named, but not the parts of one table', async () => {
  const { api, lake } = await machine();
  const rows = (first, more = '') =>
    `SELECT ${at(`${first} + 2 * m`)} AS time, 1.5 AS value${more} FROM range(9) minutes(m)`;
  const tagged = `, 'flow' AS tag`;
  const cases = [
    [true, { 'P1.parquet': rows(0), 'P2.parquet': rows(1) }],
    [true, { 'north/part-0.parquet': rows(0, tagged), 'south/part-0.parquet': rows(1, tagged) }],
    [false, { 'part-0.parquet': rows(0), 'part-1.parquet': rows(1) }],
    [false, { 'one.parquet': rows(0, tagged), 'two.parquet': rows(1, tagged) }],
    [false, { 'monday.parquet': rows(0), 'tuesday.parquet': rows(15) }],
  ];
  for (const [number, [warns, files]] of cases.entries()) {
    const path = await lake(`case ${number}`, files);
    const { warnings } = await api.folders.connect({ path, choices: { prefix: `${number}.` } });
    const names = Object.keys(files).join(' and ');
    expect(warnings, names).toEqual(warns ? [expect.stringContaining(`${names} both hold`)] : []);
  }
});

test('nothing is read without a grant, or from a file that has changed, and new files wait for a refresh', async () => {
  const backend = await machine();
  const { api, lake } = backend;
  const row = (minute, value) => `SELECT 'flow' AS tag, ${at(minute)} AS time, ${value}::DOUBLE AS value`;
  const path = await lake('lake', { '1.parquet': row(0, 5) });
  symlinkSync(await lake('elsewhere', { '0.parquet': row(9, 9) }), join(path, 'link'), 'junction');
  await api.folders.connect({ path });
  const flow = async () => (await exportValues(backend, { series: ['flow'] })).flow;

  vi.stubEnv('WEIR_SETTINGS', backend.folder.file('another machine'));
  expect(await api.folders.list()).toMatchObject([{ path, isGranted: false }]);
  await expect(flow()).rejects.toThrow('has not been granted on this machine');
  await api.folders.grant({ path });
  await lake('lake', { '2.parquet': row(1, 6) });
  expect(await flow()).toEqual([5]);
  await api.folders.connect({ path });
  expect(await flow()).toEqual([5, 6]);

  await lake('lake', { '2.parquet': `${row(1, 7)} UNION ALL ${row(2, 8)}` });
  await expect(flow()).rejects.toThrow(/2\.parquet .* has changed/);
  await api.folders.connect({ path });
  expect(await flow()).toEqual([5, 7, 8]);

  await backend.project.write((sql) => sql.run(`UPDATE folder_files SET name = '../' || name`));
  await expect(flow()).rejects.toThrow('is missing');
});

test('its series cannot be imported into, renamed or removed, and leave with it', async () => {
  const backend = await machine();
  const { api, project } = backend;
  await addSeries(project, { own: [[0, 1]] });
  const path = await backend.lake('lake', { '1.parquet': `SELECT ${at(0)} AS time, 1.5 AS flow` });
  await api.folders.connect({ path });
  for (const change of [
    () => addSeries(project, { flow: [[0, 1]] }),
    () => api.upkeep.rename({ from: 'flow', to: 'other' }),
    () => api.upkeep.merge({ from: 'own', to: 'flow' }),
    () => api.upkeep.remove({ series: ['flow'] }),
  ]) {
    await expect(change()).rejects.toThrow('is read in place');
  }
  await api.series.set({ series: ['flow'], unit: 'gpm' });
  expect((await exportText(backend, { series: ['flow'], units: ['gpm'] })).text).toContain('1.5');

  const clashing = await backend.lake('clash', { '1.parquet': `SELECT ${at(0)} AS time, 1.5 AS own` });
  await expect(api.folders.connect({ path: clashing })).rejects.toThrow('Give --prefix');
  await api.folders.disconnect({ path });
  expect((await api.series.list({})).map(({ id }) => id)).toEqual(['own']);
});

test('a series that the model declares holds the numbers of its folder, and outlasts it', async () => {
  const backend = await machine();
  const { api, project } = backend;
  const declare = (fields) =>
    project.write((sql) => writeModel(sql, (model) => writeClassic(model, 'timeseries', [{ fields, place: 'here' }])));
  await declare({ externalId: 'flow', isString: true });
  const path = await backend.lake('lake', { '1.parquet': `SELECT ${at(0)} AS time, 1.5 AS flow` });
  await api.folders.connect({ path });
  await declare({ externalId: 'other' });
  expect(await exportValues(backend, { series: ['flow'] })).toEqual({ flow: [1.5] });

  await api.folders.disconnect({ path });
  expect((await api.series.list({})).map(({ id }) => id)).toEqual(['flow', 'other']);
});

test('what is unclear is refused, with the cause', async () => {
  const { api, lake } = await machine();
  const good = `SELECT ${at(0)} AS time, 'a' AS tag, 1.0::DOUBLE AS value`;
  const cases = {
    'have no zone': { '1.parquet': `SELECT TIMESTAMP '2025-01-01' AS time, 1 AS flow` },
    'neither timestamps nor counts': { '1.parquet': 'SELECT 45658.5 AS time, 1 AS flow' },
    'NET ticks': { '1.parquet': 'SELECT 638712864000000000 AS time, 1 AS flow' },
    yyyyMMddHH: { '1.parquet': 'SELECT 2025010100 + h AS time, 1 AS flow FROM range(24) hours(h)' },
    'quality codes': { '1.parquet': `SELECT *, unnest([0, 1]) AS quality FROM (${good})` },
    'holds no numbers': { '1.parquet': `SELECT * REPLACE ('ON' AS value) FROM (${good})` },
    'DOUBLE in some files and FLOAT in others': {
      '1.parquet': good,
      '2.parquet': `SELECT * REPLACE (value::FLOAT AS value) FROM (${good})`,
    },
    'not partitioned alike': { '1.parquet': good, 'year=2025/1.parquet': good },
    'named "file_index"': { '1.parquet': `SELECT *, 0 AS file_index FROM (${good})` },
    'in its path': { 'g[1].parquet': good },
    'deleted rows': { '1.parquet': good, '_delta_log/0.parquet': good },
  };
  for (const [cause, files] of Object.entries(cases)) {
    const path = await lake(cause, files);
    const refusal = await api.folders.connect({ path }).catch((error) => error);
    expect(String(refusal.message).replaceAll(path, '')).toContain(cause);
  }
  const logged = await lake('logged', {
    'delta/_delta_log/0.parquet': good,
    'delta/site=a/year=2025/1.parquet': good,
    'iceberg/metadata/v1.metadata.json': good,
    'iceberg/data/1.parquet': good,
  });
  for (const part of ['delta/site=a/year=2025', 'iceberg/data']) {
    await expect(api.folders.connect({ path: join(logged, part) })).rejects.toThrow('deleted rows');
  }
  const cut = await lake('cut', { '1.parquet': good });
  writeFileSync(join(cut, '2.parquet'), 'PAR1 and no more');
  await expect(api.folders.connect({ path: cut })).rejects.toThrow(/cannot be read as Parquet.*2\.parquet/);
  mkdirSync(join(cut, 'empty'));
  await expect(api.folders.connect({ path: join(cut, 'empty') })).rejects.toThrow('holds no .parquet file');
  expect(await api.folders.list()).toEqual([]);
  const naive = await lake('have no zone', {});
  expect(await api.folders.connect({ path: naive, choices: { utc: true } })).toMatchObject({ from: START });
});
