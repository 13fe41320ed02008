import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { everyThread } from '#testing/threads.ts';
import { importSamples } from '../../import/samples.ts';
import { undoImport } from '../../import/store/undo.ts';
import { Project } from '../../project/project.ts';
import { scratchProject } from '../../testing/project.ts';
import { ProjectSamples } from '../source.ts';
import { readStoredSeries } from '../stored.ts';
import { holesNear } from './holes-near.ts';
import { unpackPage } from './packed-page.ts';
import { pack, unpack } from './packing.ts';
import { digest, SIZES } from './digest.ts';
import { storedSamples } from './source.ts';
import { CACHE, READS_CACHE } from './tables.ts';

everyThread();

const range = (length, item) => Array.from({ length }, (_, index) => item(index));

test('packed samples come back as they were', () => {
  const run = fc.tuple(fc.constantFrom(0, -0, 1, 0.1, NaN, 1e300), fc.integer({ min: 4, max: 300 }));
  const pace = fc.tuple(fc.constantFrom(1, 1000, 2 ** 29), fc.constantFrom(1, 1, 2, 2000, 2 ** 29));
  const comesBack = (runs, paces, noise) => {
    const values = Float64Array.from(runs.flatMap(([value, length]) => range(length, () => value)));
    let time = -1e12;
    const times = values.map((_, index) => {
      const [least, spread] = paces[Math.floor(index / 200) % paces.length];
      return (time += least + (noise.next().value % spread));
    });
    const back = [new Float64Array(times.length), new Float64Array(times.length)];
    expect(unpack(pack(times, values), times[0], ...back)).toBe(true);
    expect(back.map((column) => Buffer.from(column.buffer).toString('hex'))).toEqual(
      [times, values].map((column) => Buffer.from(column.buffer).toString('hex')),
    );
  };
  const lists = [run, pace].map((item) => fc.array(item, { minLength: 1 }));
  fc.assert(fc.property(...lists, fc.infiniteStream(fc.noBias(fc.nat())), comesBack), { seed: 3, numRuns: 150 });
});

test('turns pack, however long a pump stands still', () => {
  const DAY = 86_400_000;
  const times = Float64Array.from(range(100, (day) => day * DAY));
  const { block, packed } = digest({ series: 1, times, values: times.map((time) => Number(time >= 30 * DAY)) }, 8);
  const back = [new Float64Array(block.turns), new Float64Array(block.turns)];
  expect(unpack(packed.turns, 0, ...back)).toBe(true);
  // An interval holds up to 12.4 days.
  expect([...back[0]].map((time) => time / DAY)).toEqual([0, 12, 24, 30, 42, 54, 66, 78, 90, 99]);
  expect([...back[1]]).toEqual([0, 0, 0, 1, 1, 1, 1, 1, 1, 1]);
});

test('a block whose words are missing does not take on what a used column held', () => {
  const block = { first: 0, last: 2000, count: 3, words: new Uint32Array(1) };
  expect(unpackPage({ blocks: [block] }, () => Float64Array.of(0, 1000, 2000))).toBeUndefined();
});

const file = fc.record({
  id: fc.constantFrom('status', 'level'),
  start: fc.integer({ min: -20, max: 20 }).map((step) => step * 100_000),
  length: fc.constantFrom(1, 40, 300, 900),
  interval: fc.constantFrom(1000, 1000, 1000, 50_000),
  jitter: fc.constantFrom(1, 90),
  pauseAt: fc.nat(900),
  badFrom: fc.nat(900),
  badCount: fc.constantFrom(0, 1, 400),
  salt: fc.nat(1000),
});

function samplesOfFile({ id, start, length, interval, jitter, pauseAt, badFrom, badCount, salt }) {
  const noise = (index) => Math.floor(Math.abs(Math.sin(index * 12.9898 + salt)) * 43_758);
  const valueAt = (index) => (id === 'status' ? noise(index >> 4) % 2 : noise(index) / 8);
  return range(length, (index) => [
    start + index * interval + (noise(index) % jitter) + (index > pauseAt ? 60_000 : 0),
    index >= badFrom && index < badFrom + badCount ? NaN : valueAt(index),
  ]);
}

test('through the cache, a series reads as a plain model of its imports does', async () => {
  const usual = { ...SIZES };
  onTestFinished(() => void Object.assign(SIZES, usual));
  Object.assign(SIZES, { block: 64, chunk: 8, leastSeries: 100 });
  const { project } = await scratchProject();
  const imports = new Map();
  let outlined = 0;

  const check = async (sql, series, from, length, columns) => {
    const held = [...imports.values()].filter(({ id }) => id === series.id).flatMap(samplesOfFile);
    const model = [...new Map(held)].sort(([a], [b]) => a - b);
    const good = model.filter(([, value]) => !Number.isNaN(value)).map(([time, value]) => ({ time, value }));
    const source = storedSamples(sql, series);
    const read = [];
    for (let time = -Infinity; time < Infinity;) {
      const { times, values, texts, before, after, ...page } = await source.pageAt(time);
      expect([page.from, before, after]).toEqual([
        time,
        good.findLast((sample) => sample.time < time) ?? null,
        good.find((sample) => sample.time >= page.to) ?? null,
      ]);
      expect(texts.size).toBe(values.filter(Number.isNaN).length);
      times.forEach((at, index) => read.push([at, values[index]]));
      time = page.to;
    }
    expect(String(read)).toBe(String(model));
    expect(await source.reading()).toEqual(
      await new ProjectSamples(Object.create(sql, { database: { value: {} } }), series).reading(),
    );
    const touching = (holes) =>
      holes.filter((hole) => hole.from <= from + length && hole.to >= from && hole.to < Infinity);
    if (READS_CACHE.has(sql)) {
      expect(touching(await holesNear(sql, series, { from, to: from + length }))).toEqual(
        touching((await source.reading()).holes),
      );
    }
    expect((await source.neighbour(from, 'before'))?.time).toBe(model.findLast(([time]) => time < from)?.[0]);
    expect((await source.neighbour(from, 'after'))?.time).toBe(model.find(([time]) => time >= from)?.[0]);

    // Each sample has one drawn within half a column that is as high, and one as low.
    const shown = model.filter(([time]) => time >= from && time < from + length);
    const { times, values, texts } = await source.reduce({ from, to: from + length }, columns);
    // The second time, the outline is held.
    expect(await source.reduce({ from, to: from + length }, columns)).toEqual({ times, values, texts });
    const drawn = [...times].map((time, index) => [time, values[index]]);
    expect(drawn).toEqual(shown.filter(([time]) => times.includes(time)));
    expect([drawn[0], drawn.at(-1), texts.size]).toEqual([shown[0], shown.at(-1), values.filter(Number.isNaN).length]);
    expect(drawn.length).toBeLessThanOrEqual(5 * columns);
    const columnOf = (time) => Math.floor(((time - from) * columns) / length);
    const lost = shown.filter(([time, value]) => {
      const near = [time - length / columns / 2, time + length / columns / 2].map(columnOf);
      const others = drawn
        .filter(([at]) => columnOf(at) >= near[0] && columnOf(at) <= near[1])
        .map(([, other]) => other);
      if (Number.isNaN(value)) return !others.includes(NaN);
      return !others.some((other) => other >= value) || !others.some((other) => other <= value);
    });
    expect(lost).toEqual([]);
    if (shown.length > 40 * columns) outlined++;
  };

  const view = fc.tuple(fc.integer({ min: -3e6, max: 1e6 }), fc.constantFrom(1e6, 3e6, 6e7), fc.constantFrom(1, 7, 20));
  for (const [step, undo, seen] of fc.sample(fc.tuple(file, fc.nat(30), view), {
    seed: 11,
    numRuns: 45,
    unbiased: true,
  })) {
    const undone = [...imports.keys()][undo];
    if (undone) {
      await project.write((sql) => undoImport(sql, undone));
      imports.delete(undone);
    } else {
      const rows = samplesOfFile(step);
      const [times, values] = [0, 1].map((column) => Float64Array.from(rows, (row) => row[column]));
      const series = [{ id: step.id, unit: null, samples: { times, values, texts: new Map() } }];
      imports.set((await importSamples(project, { file: 'test', series }, unattended())).importId, step);
    }
    await project.read(async (sql) => {
      for (const series of await readStoredSeries(sql)) await check(sql, series, ...seen);
    });
  }
  expect(outlined).toBeGreaterThan(15);

  const rowsLeft = `SELECT (SELECT count(*) FROM ${CACHE}.packed) + (SELECT count(*) FROM ${CACHE}.outline) + (SELECT count(*) FROM ${CACHE}.coarse_outline) + count(*) FROM ${CACHE}.blocks`;
  expect(await project.read((sql) => sql.value(`SELECT count(*) FROM ${CACHE}.packed`))).toBeGreaterThan(0);
  await project.write(async (sql) => {
    for (const importId of imports.keys()) await undoImport(sql, importId);
  });
  expect(await project.read((sql) => sql.value(rowsLeft))).toBe(0);
});

test.each([
  ['has left its own cache', 'CREATE SCHEMA cache_99'],
  ['has changed the imports', 'UPDATE import_series SET rank = rank + 1'],
  ['has dropped a table', `DROP TABLE ${CACHE}.packed`],
])('where another Weir %s, the cache is not read until the next change has mended it', async (_, change) => {
  const { project, folder } = await scratchProject();
  const times = Float64Array.from(range(SIZES.leastSeries, (index) => 1000 * index));
  const series = [{ id: 'run', unit: null, samples: { times, values: times.map(() => 1), texts: new Map() } }];
  await importSamples(project, { file: 'test', series }, unattended());
  const firstValue = (from = project) =>
    from.read(async (sql) => (await storedSamples(sql, (await readStoredSeries(sql))[0]).pageAt(0)).values[0]);
  const caches = () =>
    project.read((sql) => sql.value(`SELECT list(schema_name) FROM duckdb_schemas() WHERE schema_name LIKE 'cache%'`));
  await project.read((sql) => sql.run(`${change}; UPDATE samples SET v = 2; COMMIT`));
  await project.reread();
  expect(await firstValue()).toBe(2);
  await project.copyTo(folder.file('copy.weir'), unattended());
  const reader = await Project.open(folder.file('copy.weir'), { readOnly: true });
  expect(await firstValue(reader).finally(() => reader.close())).toBe(2);
  await project.write(async () => undefined);
  expect([await caches(), await firstValue()]).toEqual([[CACHE], 2]);
});
