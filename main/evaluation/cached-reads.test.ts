import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { SIZES } from '#storage/series/cache/digest.ts';
import { everyThread } from '#testing/threads.ts';
import { withReader } from '../series/reader.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportValues } from '../testing/data.ts';

everyThread();

const MINUTE = 60_000;

const SCRIPTS = {
  Running: 'Series.durationWhere (fun state -> state > 0.0) x ?now ?until',
  Spans: 'Array.length (Series.periodsWhere (fun state -> state > 1.0) x ?now ?until)',
  Starts: 'Array.sum [Time.timeToInt t | t <- Series.startTimes x ?now ?until]',
  Known: 'Series.coverage x ?now ?until',
  Mean: 'Series.timeAverage x ?now ?until',
  Means:
    'let ?resolution = toResolution 256 in Array.sum [match valueAt x t with { | Some mean -> mean | None -> 9.0 } | t <- Time.intervalEvery (Time.seconds 20) ?now ?until]',
  Chunks:
    'let ?resolution = toResolution 128 in Array.sum [valueAt x t ? 9.0 | t <- Time.intervalEvery (Time.minutes 2) ?now ?until]',
  Days: 'let ?resolution = toResolution 128 in Array.sum [valueAt x t ? 9.0 | t <- Time.intervalEvery (Time.seconds 128) (?now - Time.hours 3) ?until]',
  Seconds: 'Array.sum [valueAt x t ? 0.25 | t <- Time.intervalEvery (Time.seconds (-1)) ?until ?now]',
};

/** A status for so many minutes, which may come after a silence, or after a time that no file covers. */
const run = fc.record({
  value: fc.constantFrom(0, 0, 0, 1, 1, 1, 2, 2, bad()),
  minutes: fc.integer({ min: 8, max: 70 }),
  before: fc.constantFrom(...Array(40).fill('nothing'), 'silence', 'silence', 'silence', 'new file'),
});

function filesOf(runs, jitter) {
  const files = [[]];
  let minute = 0;
  for (const { value, minutes, before } of runs) {
    if (before !== 'nothing') minute += 45;
    if (before === 'new file' && files.at(-1).length > 0) files.push([]);
    for (const end = minute + minutes; minute < end; minute++) {
      files.at(-1).push([minute * MINUTE + ((minute * 7919) % jitter), value]);
    }
  }
  return files;
}

test('scripts give the same through packed pages and turns as from the plain samples', async () => {
  const usual = { ...SIZES };
  onTestFinished(() => void Object.assign(SIZES, usual));
  const histories = fc.sample(fc.array(run, { minLength: 150, maxLength: 150 }), {
    seed: 5,
    numRuns: 2,
    unbiased: true,
  });

  const resultsWith = async (leastSeries) => {
    Object.assign(SIZES, { block: 64, chunk: 8, leastSeries });
    const backend = await scratchBackend();
    for (const [index, runs] of histories.entries()) {
      for (const rows of filesOf(runs, index === 0 ? 1 : 2000)) {
        await addSeries(backend.project, { [`x${index}`]: rows });
      }
      for (const [name, source] of Object.entries(SCRIPTS)) {
        await backend.api.parameters.attach({
          name: name + index,
          script: { name, source },
          inputs: { x: `x${index}` },
        });
      }
    }
    const hasTurns = await withReader({ ...backend, signal: undefined }, ({ catalog }) =>
      Promise.all(['x0', 'x1'].map(async (id) => Boolean(await catalog.samples(id).turns()))),
    );
    const series = Object.keys(SCRIPTS).map((name) => `${name}?`);
    return {
      hasTurns,
      values: await exportValues(backend, {
        series,
        from: -60 * MINUTE,
        to: 7500 * MINUTE,
        every: '17m',
        coverage: true,
      }),
    };
  };

  const [plain, cached] = [await resultsWith(1e9), await resultsWith(100)];
  expect([plain.hasTurns, cached.hasTurns]).toEqual([
    [false, false],
    [true, true],
  ]);
  expect(plain.values.Known0.filter((share) => share > 0 && share < 1).length).toBeGreaterThan(20);
  expect(cached.values).toEqual(plain.values);
});
