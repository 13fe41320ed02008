import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, seedOr } from '#testing/random.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportText } from '../testing/data.ts';
import { END, measure, play, valueAt } from './testing/model.ts';

const id = fc.constantFrom('a', 'b', 'c');
const pick = fc.nat(20);
// Too few slots for a silence to count as a hole.
const samplesWith = (value) =>
  fc
    .uniqueArray(fc.tuple(fc.nat(9), fc.option(value, { freq: 8 })), { minLength: 2, selector: ([slot]) => slot })
    .map((rows) => rows.map(([slot, given]) => [slot * 10_000, given]).sort(([a], [b]) => a - b));
const samples = fc.oneof(samplesWith(fc.nat(1)), samplesWith(fc.nat(9)));
const importing = fc.record({ kind: fc.constant('import'), tags: fc.dictionary(id, samples, { minKeys: 1 }) });
const correcting = fc
  .tuple(fc.constantFrom('exclude', 'scale', 'use', 'use'), id, id, fc.nat(19), fc.nat(9), fc.constantFrom(2, -1, 0.5))
  .map(([kind, series, source, start, length, factor]) => ({
    ...{ kind, series, factor, source: kind === 'use' ? source : undefined },
    ...{ from: start * 5000, to: (start + length + 1) * 5000 },
  }));
const change = fc.oneof(
  { weight: 3, arbitrary: importing },
  { weight: 6, arbitrary: correcting },
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('move'), from: id, to: id }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('remove'), from: id }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('uncorrect'), pick }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('undo'), pick }) },
);

const WINDOWS = Array.from({ length: 8 }, (_, index) => [index * 12_500, (index + 1) * 12_500]);
const SCRIPT = `Array.map (fun start ->
  let from = ?now + Time.seconds start in
  let until = from + Time.seconds 25 in
  (Series.at s (from + Time.seconds 6), Series.integral (Time.seconds 1) s from until, Series.coverage s from until,
   Series.starts s from until, latestValueBefore (until - Time.seconds 1) s)) [0, 25, 50, 75]`;

const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);

async function expectReads(backend, model) {
  const { api } = backend;
  const ids = [...model.series.keys()].sort();
  const listed = (await api.series.list()).filter((one) => one.id !== 'clock');
  expect(listed.map((one) => one.id)).toEqual(ids);
  if (ids.length === 0) return;
  const exported = async (request) => {
    const { text } = await exportText(backend, { series: ids, format: 'json', from: 0, to: END, ...request });
    return JSON.parse(text).map(({ points }) => points.map(([time, value]) => [Date.parse(time), value]));
  };
  const logged = (rows) =>
    rows.filter((row) => row.isLogged && row.time <= END).map((row) => [row.time, near(row.value)]);
  const all = ids.map((one) => model.corrected(one));
  expect(await exported({ raw: true })).toEqual(ids.map((one) => logged(model.raw(one))));
  expect(await exported({})).toEqual(all.map(logged));
  const areas = all.map((rows) => WINDOWS.map(([from, to]) => [from, near(measure(rows, from, to).area)]));
  expect(await exported({ every: '12500ms', aggregate: 'integral' })).toEqual(areas);
  const times = Array.from({ length: 40 }, (_, index) => 1000 + 2500 * index);
  const values = all.map((rows) => times.map((time) => [time, near(valueAt(rows, time))]));
  expect(await exported({ from: 1000, every: '2500ms' })).toEqual(values);

  for (const [index, rows] of all.entries()) {
    const good = rows.filter((row) => row.isLogged && row.value !== null);
    expect(listed[index]).toMatchObject({
      count: good.length,
      first: good[0]?.time ?? null,
      last: good.at(-1)?.time ?? null,
    });
    const { value } = await api.evaluation.once({ source: SCRIPT, inputs: { s: ids[index] }, now: 0 });
    const expected = [0, 25_000, 50_000, 75_000].map((from) => {
      const to = from + 25_000;
      const { known, area } = measure(rows, from, to);
      const starts = good.filter(
        (row, at) => row.time >= from && row.time < to && row.value > 0 && good[at - 1]?.value <= 0,
      );
      const latest = good.findLast(({ time }) => time < to - 1000)?.value ?? null;
      return [valueAt(rows, from + 6000), area, known / 25_000, starts.length, latest].map(near);
    });
    expect(value.map(plain)).toEqual(expected);
  }
}

function plain({ tuple }) {
  return tuple.map((item) => (item?.int ? Number(item.int) : (item?.some ?? item)));
}

/** Makes the change, and gives it as the model takes it. */
async function perform({ api, project }, model, made) {
  const { kind, from, to, series, factor, source } = made;
  if (kind === 'import') {
    const tags = Object.entries(made.tags).map(([tag, rows]) => [tag, rows.map(([t, value]) => [t, value ?? bad()])]);
    await addSeries(project, { ...Object.fromEntries(tags), clock: [0, END].map((time) => [time, 0]) });
    return made;
  }
  if (kind === 'move') {
    const how = model.series.has(to) ? 'merge' : 'rename';
    await api.upkeep[how]({ from, to });
    return { ...made, kind: how };
  }
  if (kind === 'remove') return (await api.upkeep.remove({ series: [from], force: true })) && made;
  if (kind === 'uncorrect') {
    const { id: correctionId = 0 } = model.corrections[made.pick % model.corrections.length] ?? {};
    return (await api.corrections.remove({ correctionId })) && { kind, id: correctionId };
  }
  const { correctionId } = await api.corrections.add({
    series,
    from,
    to,
    action: { kind, factor, source },
    reason: 'why',
  });
  return { ...made, id: correctionId };
}

test('after random imports, corrections, renames, merges, removals and undoing, every read is that of a plain model', async () => {
  const backend = await scratchBackend();
  const { api, project } = backend;
  const seen = new Set();
  const property = fc.asyncProperty(
    importing,
    fc.array(change, { minLength: 14, maxLength: 14 }),
    async (first, rest) => {
      let standing = [];
      try {
        for (const made of [first, ...rest]) {
          try {
            if (made.kind === 'undo') {
              const undone = standing[made.pick % standing.length];
              await api.journal.undo({ changeId: undone?.changeId });
              standing = standing.filter((other) => other !== undone);
              seen.add(`undo ${undone.kind}`);
            } else {
              const done = await perform(backend, play(standing), made);
              standing.push({ ...done, changeId: (await api.journal.list())[0].id });
              seen.add(done.kind);
            }
          } catch (error) {
            if (error.code !== 'input') throw error;
            expect(error.message).toMatch(/There is no|itself|id already|Undo the later/);
            // An import can be undone in any order.
            if (made.kind === 'undo') expect(standing[made.pick % standing.length]?.kind).not.toBe('import');
            continue;
          }
          await expectReads(backend, play(standing));
        }
      } finally {
        for (const { changeId } of standing.reverse()) await api.journal.undo({ changeId });
      }
      for (const table of [
        'series',
        'samples',
        'replaced_samples',
        'imports',
        'import_series',
        'series_moves',
        'corrections',
      ]) {
        expect(await project.read((sql) => sql.all(`FROM ${table}`)), table).toEqual([]);
      }
    },
  );
  await fc.assert(property, { seed: seedOr(6), numRuns: runs(5), endOnFailure: true });
  expect([...seen]).toEqual(
    expect.arrayContaining(['exclude', 'scale', 'use', 'rename', 'merge', 'remove', 'undo import']),
  );
}, 600_000);
