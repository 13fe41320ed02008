import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { workbookOf, zipOf } from '#storage/tables/testing/files.ts';
import { writeParquet } from '#storage/testing/parquet.ts';
import { runImport } from './run.ts';
import { importingBackend } from './testing/imports.ts';

const at = (hour) => new Date(Date.UTC(2024, 2, 15, hour)).toISOString();
const hourly = (heading, rows, from = 8) =>
  [heading, ...rows.map((row, step) => `${at(from + step).slice(0, 16)},${row}`), ''].join('\n');
const LEVELS = hourly('Time,Level', [1.5, 2.5]);

describe('several files', () => {
  test('a folder, a zip and a gzip give one import for each file in them', async () => {
    const { api, folder, file, samples } = await importingBackend();
    mkdirSync(folder.file('march [1]'));
    folder.write('march [1]/a*.csv', LEVELS);
    folder.write('march [1]/photo.jpg', 'x');
    const files = [
      { name: 'march', path: folder.file('march [1]') },
      file('b.zip', zipOf({ 'in/b.csv': hourly('Time,Flow', [7]), 'README.txt': 'About' })),
      file('c.csv.gz', gzipSync(hourly('Time,Amps', [9]))),
    ];
    const summary = await api.imports.run({ files });
    expect(summary).toMatchObject({ importId: 3, series: 3, points: 4 });
    expect(summary.warnings).toEqual([expect.stringContaining('photo.jpg'), expect.stringContaining('README.txt')]);
    await api.imports.undo({ importId: 2 });
    expect(Object.keys(await samples())).toEqual(['Amps', 'Level']);
  });

  test('one that is refused keeps them all out, and leaves nothing staged', async () => {
    const { api, file, project, samples } = await importingBackend();
    for (const second of [file('b.csv', 'Dear Sir'), file('c.csv', hourly('Time,Level', ['High']))]) {
      await expect(api.imports.run({ files: [file('a.csv', LEVELS), second] })).rejects.toThrow(second.name);
    }
    expect([await samples(), await api.imports.list(), readdirSync(project.staging)]).toEqual([{}, [], []]);
  });

  test('files headed only "value" are parts of one series, unless they cover the same time', async () => {
    const { api, file } = await importingBackend();
    const idsOf = async (from) => {
      const files = [file('P1.csv', hourly('time,value', [1, 0])), file('P2.csv', hourly('time,value', [0, 1], from))];
      return (await api.imports.run({ files, dryRun: true })).imports.map(({ series }) => series[0].id);
    };
    expect([await idsOf(10), await idsOf(8)]).toEqual([
      ['value', 'value'],
      ['P1', 'P2'],
    ]);
  });

  test('such files are named after whichever part of their paths tells them apart', async () => {
    const { api, file } = await importingBackend();
    const idsOf = async (hoursByName) => {
      const files = Object.entries(hoursByName).map(([name, from], number) => ({
        ...file(`${number}.csv`, hourly('time,value', [number, 9], from)),
        name,
      }));
      return (await api.imports.run({ files, dryRun: true })).imports.map(({ series }) => series[0].id).join(' ');
    };
    expect(await idsOf({ 'x/P1/a.csv': 8, 'x/P1/b.csv': 12, 'x/P2/a.csv': 8, 'x/P2/b.csv': 12 })).toBe('P1 P1 P2 P2');
    expect(await idsOf({ 'a/P1.csv': 8, 'a/P2.csv': 8, 'b/P1.csv': 12 })).toBe('P1 P2 P1');
    expect(await idsOf({ 'P1.xlsx [Data]': 8, 'P2.xlsx [Data]': 8 })).toBe('P1 P2');
    expect(await idsOf({ 'x\\N\\P1.csv': 8, 'x\\N\\P2.csv': 8, 'x\\S.zip/P1.csv': 8 })).toBe('N.P1 N.P2 S.P1');
    expect(await idsOf({ 'site=N/tag=S%C3%BCd/dt=1/0.csv': 8, 'tag=50%/0.csv': 12, 'tag=50%/1.csv': 12 })).toBe(
      'N.Süd 50% 50%',
    );
  });

  test('two idle pumps are two series, also when they come again or one at a time', async () => {
    const { api, file, samples } = await importingBackend();
    const idle = (name, from) => ({ ...file(`${from}.csv`, hourly('time,value', [0, 0], from)), name });
    const both = [idle('P1/run.csv', 8), idle('P2/run.csv', 8)];
    await api.imports.run({ files: both });
    expect((await api.imports.run({ files: both })).imports).toMatchObject([{ wasThere: true }, { wasThere: true }]);
    await api.imports.run({ files: [idle('P2/run2.csv', 10)] });
    expect(await samples()).toEqual({
      P1: [8, 9].map((hour) => [at(hour), 0]),
      P2: [8, 9, 10, 11].map((hour) => [at(hour), 0]),
    });
  });

  test('later files find a series that is named after several parts of a path, but another kind of file joins none', async () => {
    const { api, file } = await importingBackend();
    let count = 0;
    const run = async (from, ...names) => {
      const files = names.map((name) => ({ ...file(`${++count}.csv`, hourly('time,value', [count, 9], from)), name }));
      return (await api.imports.run({ files })).imports;
    };
    const idsOf = async (...request) => (await run(...request)).map(({ series }) => series[0].id).join(' ');
    expect(await idsOf(0, '1/N/P1.csv', '1/N/P2.csv', '1/S/P1.csv', '1/S/P2.csv')).toBe('N.P1 N.P2 S.P1 S.P2');
    expect([await idsOf(2, '2/N/P1.csv'), await idsOf(2, '2/S/P1.csv', '2/S/P2.csv')]).toEqual(['N.P1', 'S.P1 S.P2']);
    expect(await idsOf(0, 'source=scada/A.csv', 'source=scada/B.csv')).toBe('A B');
    expect(await idsOf(0, 'pump=C/flow.csv', 'pump=D/flow.csv')).toBe('C D');
    expect(await run(2, 'pump=C/level.csv')).toMatchObject([
      { series: [{ id: 'value' }], warnings: [expect.stringContaining('pump=C/flow.csv went into "C"')] },
    ]);
  });

  test('a file that takes back what a later one changed says so, and so does one in another unit than was set', async () => {
    const { api, run } = await importingBackend();
    const warningsOf = async (content) => (await run(content)).imports[0].warnings;
    await run(LEVELS);
    await run(hourly('Time,Level', [9.5]));
    expect(await warningsOf(LEVELS)).toEqual([expect.stringContaining('a later file had changed 1 sample of it')]);
    await api.series.set({ series: ['Level'], unit: 'ft' });
    expect(await warningsOf(hourly('Time,Level', ['1 m', '2 m'], 10))).toEqual([
      expect.stringContaining('is in "m" here, but was in "ft"'),
    ]);
  });

  test('another pump with the same headings gets a warning, and another export of the same pump none', async () => {
    const { api, file } = await importingBackend();
    const every = (step, first, end, flowAt) => {
      const minutes = Array.from({ length: Math.ceil((end - first) / step) }, (_, row) => first + row * step);
      return minutes
        .map((minute) => `${new Date(Date.UTC(2024, 2, 15, 0, minute)).toISOString()},${flowAt(minute)}\n`)
        .join('');
    };
    const own = (minute) => minute + 0.5;
    const first = file(
      'P1.csv',
      `time,Flow\n${every(2, 0, 200, own)}${every(2, 400, 600, own)}${every(2, 600, 700, () => 'Comm Fail')}${every(2, 800, 810, own)}`,
    );
    const warns = async (rows) => {
      const { imports } = await api.imports.run({ files: [first, file('P2.csv', `time,Flow\n${rows}`)], dryRun: true });
      return imports[1].warnings.some((warning) => /^P2.csv: most samples of "Flow" differ/.test(warning));
    };
    const cases = {
      'other values': [true, every(2, 0, 200, () => 7)],
      'other times': [true, every(2, 1, 200, () => 7)],
      finer: [false, every(1, 0, 200, own)],
      'coarser, and longer': [false, every(8, 496, 1400, own)],
      'bad samples mended': [false, every(2, 600, 700, own)],
      'both gaps': [false, every(2, 201, 399, own) + every(2, 701, 799, own)],
      'the gap': [false, every(2, 201, 399, own)],
      'a few put right': [false, every(2, 0, 200, (minute) => (minute < 40 ? 7 : own(minute)))],
      'a ragged edge': [false, every(2, 801, 900, own)],
    };
    for (const [name, [expected, rows]] of Object.entries(cases)) expect(await warns(rows), name).toBe(expected);
  });

  test('refuses a missing file, the project itself, and an archive that unpacks without end', async () => {
    const { api, folder, project, run } = await importingBackend();
    const named = (path) => api.imports.run({ files: [{ name: 'x.csv', path }] });
    await expect(named(folder.file('x.csv'))).rejects.toThrow('Cannot read x.csv: there is no such file');
    await expect(named(project.path)).rejects.toThrow('is the project itself');
    const bomb = Buffer.from(zipOf({ 'a.csv': LEVELS }));
    bomb.writeUInt32LE(2 ** 31, bomb.indexOf('PK\x01\x02') + 24);
    await expect(run(bomb)).rejects.toThrow('unpacks to more than 256 MB');
    await expect(run(gzipSync(gzipSync(gzipSync(gzipSync(LEVELS)))))).rejects.toThrow('more than 3 deep');
  });
});

describe('typed files', () => {
  test.each([false, true])('a workbook gives its sheets of data (dates from 1904: %s)', async (from1904) => {
    const { run, samples } = await importingBackend('Europe/Berlin');
    const day = 45366 - (from1904 ? 1462 : 0);
    const sheets = {
      Notes: [['Ask the operator']],
      Data: [
        ['Pumps & wells'],
        [],
        ['Date', 'Time', 'Level', 'Run'],
        [{ serial: day }, { serial: 0.375 }, 1.125, true],
        [{ serial: day }, { serial: 10 / 24 }, '#N/A', null],
      ],
      Old: [
        ['Time', 'Old'],
        [{ serial: day }, 1],
      ],
    };
    const { warnings } = await run(workbookOf(sheets, { from1904, hidden: ['Old'] }));
    expect(await samples()).toEqual({
      Level: [
        [at(8), 1.125],
        [at(9), null],
      ],
      Run: [[at(8), 1]],
    });
    expect(warnings).toEqual([expect.stringContaining('hidden sheet "Old"'), expect.stringContaining('[Notes]')]);
  });

  test('a note beside the first row moves no heading, and a heading that may be missing is warned of', async () => {
    const noon = (day) => new Date(Date.UTC(2024, 2, day, 12)).toISOString();
    const rows = [15, 16, 17].map((day) => [noon(day), 1000 + day, day, ...(day === 15 ? ['checked'] : [])]);
    const csv = (all) => all.map((cells) => `${cells.join()}\n`).join('');
    for (const first of ['Period', '']) {
      const table = [[first, 'Flow', 'Power'], ...rows];
      for (const content of [workbookOf({ Data: table }), csv(table)]) {
        const { run, samples } = await importingBackend();
        await run(content);
        const { Flow, Power } = await samples();
        expect([Flow.at(-1), Power.at(-1)]).toEqual([
          [noon(17), 1017],
          [noon(17), 17],
        ]);
      }
    }
    const { run, samples } = await importingBackend();
    const { imports } = await run(csv([['Flow', 'Power'], ...rows.slice(1)]));
    expect(imports[0].warnings).toEqual([expect.stringContaining('one heading too few')]);
    expect((await samples()).Flow.at(-1)).toEqual([noon(17), 1017]);
  });

  test('a percentage is as the sheet shows it, and bare days since 1904 are refused', async () => {
    const { run, samples, series } = await importingBackend();
    await run(
      workbookOf({
        Data: [
          ['Time', 'Speed'],
          [at(8), { share: 0.07 }],
          [at(9), { share: 1.005 }],
        ],
      }),
    );
    expect(await samples()).toEqual({
      Speed: [
        [at(8), 7],
        [at(9), 100.5],
      ],
    });
    expect(await series()).toMatchObject([{ unit: '%' }]);
    const bare = workbookOf(
      {
        Data: [
          ['Time', 'Flow'],
          [44_620, 1],
          [44_621, 2],
        ],
      },
      { from1904: true },
    );
    await expect(run(bare)).rejects.toThrow('counts days from 1904');
  });

  test("Weir's own workbook gives its data alone, and a converted heading is warned of", async () => {
    const { api, folder, run } = await importingBackend();
    await run(hourly('Time,Level (ft)', [1.5, 2.5]));
    const output = { name: 'own.xlsx', path: folder.file('own.xlsx') };
    const save = async (units) => (await api.exports.run({ series: ['*'], format: 'xlsx', output, units })).warnings;
    expect(await save(['m'])).toEqual([expect.stringContaining('given in m, although its heading says ft')]);
    expect(await save([])).toEqual([]);
    expect(await api.imports.run({ files: [output] })).toMatchObject({ imports: [{ unchanged: 2 }], warnings: [] });
  });

  test('Parquet keeps instants, and takes other timestamps as wall times', async () => {
    const { run, folder, samples } = await importingBackend('Europe/Berlin');
    const path = folder.file('p');
    for (const [row, options] of [
      [`TIMESTAMPTZ '${at(8)}' AS time, 0.1 + 0.2::DOUBLE AS A`],
      [`TIMESTAMP '${at(9)}' AS time, true AS B`],
      [`{a: [1], b: 2} AS meta, TIMESTAMPTZ '${at(8)}' AS time, encode('Süd') AS tag, 3 AS value`, { int96: true }],
      [`TIMESTAMPTZ_NS '${at(8)}' AS time, 4 AS "pandas ""2""", 17 AS __index_level_0__`],
    ]) {
      await writeParquet({ [path]: `SELECT ${row}` }, options);
      await run(readFileSync(path));
    }
    expect(await samples()).toEqual({
      A: [[at(8), 0.1 + 0.2]],
      B: [[at(8), 1]],
      Süd: [[at(8), 3]],
      'pandas "2"': [[at(8), 4]],
    });
  });
});

describe('the same file again', () => {
  test('changes nothing, is refused in another zone, and is redone with replace', async () => {
    const { api, run, samples, preview } = await importingBackend();
    await run(LEVELS);
    expect(await run(LEVELS, { zone: 'UTC' })).toMatchObject({ importId: 1, added: 0, unchanged: 2 });
    const berlin = { zone: 'Europe/Berlin' };
    expect((await preview(LEVELS, berlin)).understood.earlier).toEqual({ importId: 1, zone: 'UTC', isSame: false });
    await expect(run(LEVELS, berlin)).rejects.toThrow(/import 1, in the zone UTC.*--replace/);
    await run(LEVELS, berlin, { replace: true });
    expect(await samples()).toEqual({
      Level: [
        [at(7), 1.5],
        [at(8), 2.5],
      ],
    });
    expect(await api.imports.list()).toMatchObject([{ zone: 'Europe/Berlin', points: 2 }]);
  });

  test('wins over a file that came between, and is still there only once', async () => {
    const { api, run, samples } = await importingBackend();
    await run(LEVELS);
    await run(hourly('Time,Level', [9]));
    expect(await run(LEVELS)).toMatchObject({ changed: 1 });
    expect((await samples()).Level[0]).toEqual([at(8), 1.5]);
    expect(await api.imports.list()).toHaveLength(2);
  });

  test('a file of only bad states and one of text give a text series in either order', async () => {
    const files = [hourly('Time,Mode', ['Shutdown']), hourly('Time,Mode', ['Auto'], 9)];
    for (const order of [files, files.toReversed()]) {
      const { run, series, samples } = await importingBackend();
      for (const text of order) await run(text);
      expect(await series()).toEqual([{ id: 'Mode', kind: 'text', unit: null, step: true }]);
      expect(await samples()).toEqual({
        Mode: [
          [at(8), null],
          [at(9), 'Auto'],
        ],
      });
    }
  });
});

describe('the preview', () => {
  test('shows the lines, the plan and the samples, follows choices, and changes nothing', async () => {
    const { preview, samples } = await importingBackend();
    const text = 'Report\nZeit;Pegel (m);Nr\n15.03.2024 08:00;1,5;7\n15.03.2024 09:00;Bad;9\n';
    const { lines, plan, understood } = await preview(text, {
      columns: [
        { index: 1, series: 'Level' },
        { index: 2, role: 'ignore' },
      ],
    });
    expect(lines).toEqual(text.trimEnd().split('\n'));
    expect(plan).toMatchObject({
      delimiter: ';',
      decimal: ',',
      headingLine: 2,
      layout: 'wide',
      dateOrder: 'dmy',
      zone: 'UTC',
    });
    expect(plan.origins).toMatchObject({ dateOrder: 'file', zone: 'default' });
    expect(understood.series).toEqual([{ id: 'Level', unit: 'm', kind: 'number', points: 2, bad: 1 }]);
    const [first, second] = [Date.parse(at(8)), Date.parse(at(9))];
    expect(understood.samples).toEqual([
      { line: 3, series: 'Level', time: first, value: 1.5, reason: null },
      { line: 4, series: 'Level', time: second, value: null, reason: 'Bad' },
    ]);
    expect(understood.trends[0].points).toEqual([
      [first, 1.5],
      [second, null],
    ]);
    expect(await samples()).toEqual({});
  });

  test('asks once, and remembers the answer only where the next file leaves it open', async () => {
    const { preview, run, samples } = await importingBackend();
    const file = (date) => `Time,Level\n${date} 08:00,1\n`;
    const { question, plan } = await preview(file('03/04/2024'));
    expect(plan.columns.map(({ role }) => role)).toEqual(['time', 'value']);
    expect(question.answers.map(({ label }) => label)).toEqual([
      'The day comes first (2024-04-03)',
      'The month comes first (2024-03-04)',
    ]);
    await run(file('03/04/2024'), question.answers[0].choices);
    expect((await run(file('04/05/2024'))).warnings).toEqual([expect.stringContaining('date order "dmy"')]);
    expect((await run(file('06/25/2024'))).warnings).toEqual([]);
    expect((await samples()).Level.map(([time]) => time.slice(0, 10))).toEqual([
      '2024-04-03',
      '2024-05-04',
      '2024-06-25',
    ]);
  });

  test('remembers a zone for those who ask for that, and never a tag', async () => {
    const { preview, run } = await importingBackend();
    await run(LEVELS, { zone: 'Asia/Tokyo', tag: 'Well' });
    const next = hourly('Time,Level', [3], 12);
    expect(await preview(next)).toMatchObject({
      plan: { zone: 'Asia/Tokyo', origins: { zone: 'remembered' } },
      understood: { series: [{ id: 'Level' }] },
    });
    const summary = await run(next, {}, { recallZone: false });
    expect(summary).toMatchObject({ imports: [{ zone: 'UTC' }], warnings: [expect.stringContaining('Asia/Tokyo')] });
  });
});

test('the summary names holes, stopped tags, new tags with no asset, and the parameters that are affected', async () => {
  const { api, run } = await importingBackend();
  await run(hourly('Time,Level,Old', ['1.5,1.5', '2.5,2.5'], 0));
  await api.parameters.attach({
    name: 'Latest',
    script: { name: 'Latest', source: 'latestValueBefore ?now level' },
    inputs: { level: 'Level' },
  });
  const rows = Array.from({ length: 50 }, (_, row) => `${row >= 20 && row < 35 ? '' : 2.5},${row < 12 ? 'Bad' : ''}`);
  const summary = await run(hourly('Time,Level,New', rows, 10));
  const time = (hour) => Date.parse(at(hour));
  expect(summary).toMatchObject({ unlinked: ['New'], parameters: ['Latest'], bad: 12 });
  expect(summary.imports[0]).toMatchObject({
    holes: [
      { series: 'Level', from: time(1), to: time(10) },
      { series: 'Level', from: time(29), to: time(45) },
    ],
    stopped: [
      { series: 'Old', last: time(1) },
      { series: 'New', last: time(21) },
    ],
    badSamples: [{ series: 'New', reason: 'Bad', count: 12 }],
  });
  await expect(run(hourly('Time,Latest', [1]))).rejects.toThrow('"Latest" is the id of a virtual parameter');
});

test.each(['Reading', 'Storing'])('cancelling while %s leaves the project as it was', async (stage) => {
  const { project, file, samples, run } = await importingBackend();
  await run(LEVELS);
  const before = await samples();
  const stop = new AbortController();
  const job = {
    signal: stop.signal,
    progress: ({ label, fraction }) => label.startsWith(stage) && fraction > 0.1 && stop.abort(),
  };
  const files = [file('a.csv', hourly('Time,Level', [7, 8])), file('b.csv', hourly('Time,Flow', [7, 8]))];
  const request = {
    files,
    choices: {},
    choicesByFile: [],
    leaveOut: [],
    recallZone: true,
    replace: false,
    dryRun: false,
  };
  await expect(runImport(project, request, job)).rejects.toThrow('Cancelled');
  expect([await samples(), readdirSync(project.staging)]).toEqual([before, []]);
});
