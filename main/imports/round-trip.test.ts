import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { importSamples } from '#storage/import/samples.ts';
import { trialImports } from '#storage/import/testing/trial.ts';
import { seedOr } from '#testing/random.ts';
import { importingBackend } from './testing/imports.ts';

const tryImport = trialImports();

const IDS =
  `value|Value|Quality|tag|series|time|Time|date|Status|unit|id|#|RECORD|ms|tz|Marker|Level|Level_cd|Level (ft)|name|40117
|2024-01-01|=cmd|-x|'q|a,b|a;b|"|$RT_OFF$|# note|X ValueY|Total|two\nlines|_measurement|tags|sep=;|Time (UTC)|Units|ft|vValue`.split(
    /\n?\|/,
  );
const TEXTS = [
  'Auto',
  'Bad',
  'On',
  'Good',
  '12',
  '1,5',
  '5 kW',
  '=1',
  "'",
  '',
  ' x ',
  'a,"b"',
  'two\nlines',
  '2024-01-01',
  '08:00',
  'Jan 5 2024',
  'time',
  '#',
];
const VALUES = [
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  fc.constantFrom(0, 1, 192, 1.25, -9999, 45366.5, 1710489600),
  fc.constantFrom(...TEXTS),
];
// Through the night on which Chicago's clocks go back.
const TIMES = Array.from(
  { length: 8 },
  (_, step) => Date.UTC(2024, 10, 3, 5) + step * 1_800_000 + (step % 3 === 2 ? 123 : 0),
);

function pointsOf(value) {
  const point = fc.oneof({ arbitrary: value, weight: 5 }, fc.constant(null));
  return fc.tuple(fc.subarray(TIMES, { minLength: 1 }), fc.array(point, { minLength: 8, maxLength: 8 }));
}

function samplesOf([times, points]) {
  const held = points.slice(0, times.length);
  return {
    times: Float64Array.from(times),
    values: Float64Array.from(held, (point) => (point === null ? NaN : typeof point === 'string' ? 0 : point)),
    texts: new Map(held.flatMap((point, at) => (typeof point === 'number' ? [] : [[at, point ?? 'Comm Fail']]))),
  };
}

test('every CSV that Weir exports imports to the same ids and samples', { timeout: 600_000 }, async () => {
  const seed = seedOr(2);
  const { api, project, folder, samples } = await importingBackend('America/Chicago');
  const points = fc.sample(fc.oneof(...VALUES.map(pointsOf)), { seed, numRuns: IDS.length });
  const series = IDS.map((id, at) => ({ id, unit: null, samples: samplesOf(points[at]) }));
  await importSamples(project, { file: 'given', series }, unattended());
  const held = await samples();

  const chosen = fc.sample(fc.shuffledSubarray(IDS, { minLength: 1, maxLength: 4 }), { seed, numRuns: 15 });
  const exports = [
    [IDS, 'long'],
    ...[
      IDS,
      ['tag', 'value'],
      ['value', 'Quality'],
      ['Level', 'Level_cd'],
      ['name', 'tags'],
      ['ms'],
      ['X ValueY', 'value'],
      ...chosen,
    ].map((ids) => [ids, 'wide']),
    ...chosen.slice(0, 3).map((ids) => [ids, 'long']),
  ];
  const output = { name: 'out.csv', path: folder.file('out.csv') };
  for (const [ids, layout] of exports) {
    await api.exports.run({ series: ids, layout, output });
    const text = readFileSync(output.path, 'utf8');
    const found = await tryImport(text).then((trial) => trial.samples, String);
    expect.soft(found, text.slice(0, 200)).toEqual(Object.fromEntries(ids.map((id) => [id, held[id]])));
  }
});
