import { DuckDBInstance } from '@duckdb/node-api';
import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportText } from '../testing/data.ts';

/** The hour in which Chicago's clocks go back, and the one after it. */
const TIMES = ['2025-11-02T06:30:00.000Z', '2025-11-02T07:30:00.000Z', '2025-11-02T08:30:00.250Z'];
const at = (...values) => values.flatMap((value, index) => (value === undefined ? [] : [[TIMES[index], value]]));

async function plant() {
  const backend = await scratchBackend('America/Chicago');
  await addSeries(
    backend.project,
    { '=Level': at(1.125, bad(), -2e-7), Mode: at('=1+1', undefined, 'Hand "x"') },
    { '=Level': 'ft' },
  );
  const save = async (name, request) => {
    await backend.api.exports.run({
      series: ['*'],
      format: name.split('.')[1],
      output: { name, path: backend.folder.file(name) },
      ...request,
    });
    return backend.folder.file(name);
  };
  return { ...backend, save };
}

describe('an exported CSV', () => {
  const AWKWARD = {
    value: at(1.125, 2.25, 1e21),
    Quality: at(0, 192, bad()),
    time: at(5, 6, 7),
    'Level (ft)': at(undefined, -0.1, 1 / 3),
    40117: at(1, 0, 1),
    "'x, y;": at('007', 'Bad', ' On '),
    '-Mode': at('=A1', "'q", 'two\nlines'),
    Switch: at('On', 'Off', 'On'),
  };

  it.each([
    ['wide', false],
    ['long', false],
    ['wide', true],
    ['long', true],
  ])('imports to the same ids and samples (%s, decimal commas: %s)', async (layout, decimalComma) => {
    const [from, to] = [await scratchBackend('America/Chicago'), await scratchBackend('Asia/Tokyo')];
    await addSeries(from.project, AWKWARD);
    const { text } = await exportText(from, { series: ['*'], layout, decimalComma });
    await to.api.imports.run({ files: [to.file('export.csv', text)] });

    const imported = JSON.parse((await exportText(to, { series: ['*'], format: 'json' })).text);
    const wanted = Object.entries(AWKWARD).map(([id, rows]) => [
      id,
      rows.map(([time, value]) => [time, value.reason ? null : value]),
    ]);
    expect(Object.fromEntries(imported.map(({ id, points }) => [id, points]))).toEqual(Object.fromEntries(wanted));
  });

  it('can have semicolons and decimal commas', async () => {
    const { save } = await plant();
    expect(
      readFileSync(await save('out.csv', { decimalComma: true }), 'utf8')
        .split('\n')
        .slice(0, 2),
    ).toEqual(["\uFEFFtime;'=Level;Mode", "2025-11-02T01:30:00-05:00;1,125;'=1+1"]);
  });
});

describe('a workbook', () => {
  const sheet = (path, number) => strFromU8(unzipSync(readFileSync(path))[`xl/worksheets/sheet${number}.xml`]);
  const cell = (xml, name) => new RegExp(`<c r="${name}"([^>]*)><v>([^<]*)</v>`).exec(xml).slice(1);

  it('has real dates by the local clock, numbers as numbers, and no formula', async () => {
    const data = sheet(await (await plant()).save('out.xlsx'), 1);
    // 2 November 2025 is Excel's day 45963, and 01:30 a sixteenth of a day.
    expect([cell(data, 'A2')[1], cell(data, 'A3')[1]]).toEqual(['45963.0625', '45963.0625']);
    expect(cell(data, 'B1')).toEqual([expect.stringContaining('t="str"'), '=Level']);
    expect(cell(data, 'B2')).toEqual([expect.not.stringContaining('t='), '1.125']);
    expect([cell(data, 'B3')[1], cell(data, 'C2')[1]]).toEqual(['Bad', '=1+1']);
    expect(data).not.toContain('<f>');
  });

  it('says how its numbers were made', async () => {
    const { api, save } = await plant();
    const source = '// input level in m\n// result in m\nSeries.maximum level ?now ?until';
    await api.parameters.attach({ name: 'Top', script: { name: 'Highest', source }, inputs: { level: '=Level' } });
    const method = sheet(
      await save('out.xlsx', { series: ['Top'], from: '2025-11-02', every: '1d', units: ['us'] }),
      2,
    );
    const facts = [
      'America/Chicago',
      'Highest, version 1',
      '=Level in ft, converted to m',
      'ft, converted from m',
      'Series.maximum level',
      'test (import 1, 3 samples',
      'only partly known',
    ];
    // One hour is known, of a day that has 25.
    for (const fact of [...facts, '>4% of the range is known']) expect(method).toContain(fact);
  });
});

describe('a Parquet file', () => {
  async function read(path) {
    const instance = await DuckDBInstance.create();
    const connection = await instance.connect();
    const result = await connection.runAndReadAll('FROM read_parquet($path)', { path });
    connection.closeSync();
    instance.closeSync();
    return [result.columnNames(), ...result.getRowsJS()];
  }
  const [first, second, third] = TIMES.map((time) => new Date(time));

  it('has a typed column for each series', async () => {
    expect(await read(await (await plant()).save('out.parquet'))).toEqual([
      ['time', '=Level', 'Mode'],
      [first, 1.125, '=1+1'],
      [second, null, null],
      [third, -2e-7, 'Hand "x"'],
    ]);
  });

  it('keeps numbers and text apart in the long layout', async () => {
    expect(await read(await (await plant()).save('out.parquet', { layout: 'long', to: TIMES[0] }))).toEqual([
      ['series', 'time', 'value', 'text'],
      ['=Level', first, 1.125, null],
      ['Mode', first, null, '=1+1'],
    ]);
  });
});

describe('an export that is cancelled', () => {
  it.each(['csv', 'xlsx', 'parquet'])('leaves an earlier %s file as it was', async (format) => {
    const { api, folder, workspace } = await plant();
    const output = { name: 'out', path: folder.write(`out.${format}`, 'earlier') };
    const stop = new AbortController();
    const request = { series: ['=Level'], every: '1ms', format, output };
    await expect(api.exports.run(request, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
      'Cancelled',
    );
    await workspace.closeProject();
    expect([readFileSync(output.path, 'utf8'), readdirSync(folder.path).sort()]).toEqual([
      'earlier',
      [`out.${format}`, 'test.weir'],
    ]);
  });
});

it('exports the points of a chart', async () => {
  const backend = await scratchBackend();
  await addSeries(backend.project, { s: [5, 9, 6, 2, 4, 7, 7.5, 3, 8, 6].map((value, index) => [index, value]) });
  const [{ points }] = JSON.parse((await exportText(backend, { series: ['s'], pixels: 2, format: 'json' })).text);
  expect(points.map(([, value]) => value)).toEqual([5, 9, 2, 4, 7, 3, 8, 6]);
});
