import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { chooseUnits } from '../../model/units.ts';
import { scratchProject } from '../../testing/project.ts';
import { importSamples } from '../samples.ts';
import { listImports } from './history.ts';
import { undoImport } from './undo.ts';

/** `points` maps a time to a number, a text, or null for a bad sample. */
function seriesOf(id, points, unit = null) {
  const entries = Object.entries(points);
  const texts = entries.flatMap(([, value], at) => (typeof value === 'number' ? [] : [[at, value ?? 'Bad']]));
  const values = entries.map(([, value]) => (value === null ? NaN : typeof value === 'string' ? 0 : value));
  const times = Float64Array.from(entries, ([time]) => Number(time));
  return { id, unit, samples: { times, values: Float64Array.from(values), texts: new Map(texts) } };
}

const add = (project, ...series) => importSamples(project, { file: 'given', series }, unattended());
const undo = (project, id) => project.write((sql) => undoImport(sql, id));

function stateOf(project) {
  return project.read(async (sql) => ({
    series: await sql.all('SELECT * EXCLUDE (key, imported_unit) FROM series ORDER BY id'),
    samples: await sql.all('SELECT id, t, v, q, text, import FROM samples JOIN series ON key = series ORDER BY id, t'),
    kept: await sql.value('SELECT count(*) FROM replaced_samples'),
  }));
}

/** What the project should hold after just these imports. */
function modelOf(imports) {
  const state = { series: [], samples: [], kept: 0 };
  for (const id of [...new Set(imports.flatMap(({ held }) => held.map((part) => part.id)))].sort()) {
    const parts = imports.flatMap(({ importId, held }) =>
      held.filter((part) => part.id === id).map((part) => ({ ...part, importId })),
    );
    const all = parts.flatMap(({ points, importId }) =>
      Object.entries(points).map(([t, value]) => ({ t: Number(t), value, importId })),
    );
    const live = [...new Map(all.map((sample) => [sample.t, sample])).values()].sort((a, b) => a.t - b.t);
    const good = live.filter(({ value }) => value !== null);
    state.kept += all.length - live.length;
    state.series.push({
      id,
      kind: all.some(({ value }) => typeof value === 'string') ? 'text' : 'number',
      unit: parts.findLast(({ unit }) => unit)?.unit ?? null,
      step: all.every(({ value }) => typeof value !== 'number' || value === 0 || value === 1),
      good_count: good.length,
      first_good: good[0]?.t ?? null,
      last_good: good.at(-1)?.t ?? null,
      sample_count: live.length,
      first_sample: live[0].t,
      last_sample: live.at(-1).t,
    });
    for (const { t, value, importId } of live) {
      const [v, text] = typeof value === 'number' ? [value, null] : [null, value ?? 'Bad'];
      state.samples.push({ id, t, v, q: value === null ? 1 : 0, text, import: importId });
    }
  }
  return state;
}

test('random imports and undos leave what the remaining imports alone would', async () => {
  const part = (id, ...values) =>
    fc.record({
      id: fc.constant(id),
      unit: fc.constantFrom(null, 'ft', 'm'),
      points: fc.dictionary(fc.nat(6).map(String), fc.constantFrom(null, ...values), { minKeys: 1, maxKeys: 4 }),
    });
  const file = fc
    .tuple(part('level', 0, 1, 2.5), part('mode', 'Auto', 'Hand'), part('run', 0, 1))
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: 1 }));
  const steps = fc.sample(fc.oneof({ arbitrary: file, weight: 4 }, { arbitrary: fc.nat(), weight: 3 }), {
    seed: 7,
    numRuns: 50,
  });

  const { project } = await scratchProject();
  const imports = [];
  for (const step of [...steps, ...steps.map((_, index) => index)]) {
    if (typeof step !== 'number') {
      const { importId } = await add(project, ...step.map(({ id, points, unit }) => seriesOf(id, points, unit)));
      imports.push({ importId, held: step });
    } else if (imports.length > 0) {
      await undo(project, imports.splice(step % imports.length, 1)[0].importId);
    } else continue;
    expect(await stateOf(project)).toEqual(modelOf(imports));
  }
  expect(await stateOf(project)).toEqual({ series: [], samples: [], kept: 0 });
});

test('counts new, unchanged and changed samples, and records what the file covers', async () => {
  const { project } = await scratchProject();
  await add(project, seriesOf('a', { 10: 1, 20: 2, 30: 3 }));
  const stored = await add(project, seriesOf('a', { 20: 2, 30: null, 100: 4 }), seriesOf('b', { 5: 1, 50: 1 }));
  expect(stored).toMatchObject({ added: 3, unchanged: 1, changed: 1 });
  expect((await project.read(listImports))[1]).toMatchObject({ from: 5, to: 100, series: 2, points: 5, bad: 1 });
  const silences = await project.read((sql) => sql.all('SELECT longest_silence FROM import_series WHERE import = 2'));
  expect(silences).toEqual([{ longest_silence: 50 }, { longest_silence: 50 }]);
});

test('refuses text for a series of numbers, and numbers for one of text', async () => {
  const { project } = await scratchProject();
  await add(project, seriesOf('a', { 1: 5 }), seriesOf('b', { 1: 'Auto' }));
  await expect(add(project, seriesOf('a', { 2: 'Auto' }))).rejects.toThrow(/only words here, but numbers in import 1/);
  await expect(add(project, seriesOf('b', { 2: 5 }))).rejects.toThrow(/but text in import 1/);
});

test('leaves a unit that the user set, and warns of a file in another unit', async () => {
  const { project } = await scratchProject();
  await add(project, seriesOf('a', { 1: 5 }, 'ft'));
  await project.write((sql) => chooseUnits(sql, new Map([['a', 'in']])));
  const { warnings } = await add(project, seriesOf('a', { 2: 5 }, 'm'));
  expect(warnings).toEqual([expect.stringContaining('is in "m" here, but was in "ft"')]);
  expect((await stateOf(project)).series[0].unit).toBe('in');
});

test('refuses to undo an import that is not there', async () => {
  const { project } = await scratchProject();
  await expect(undo(project, 3)).rejects.toThrow('There is no import 3');
});

test('a new id that only looks like another gets a warning, once', async () => {
  const { project } = await scratchProject();
  const warningsOf = async (...ids) => (await add(project, ...ids.map((id) => seriesOf(id, { 0: 1 })))).warnings;
  expect(await warningsOf('Level', 'Level 2')).toEqual([]);
  expect(await warningsOf('LEVEL')).toEqual([expect.stringContaining('"LEVEL" looks like "Level", but')]);
  expect(await warningsOf('Flow', 'Flow.', 'Ｆlow')).toEqual([expect.stringContaining('with 1 more such pair')]);
  expect(await warningsOf('LEVEL', 'Level')).toEqual([]);
});
