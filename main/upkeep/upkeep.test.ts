import { expect, test } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, exportValues } from '../testing/data.ts';

const TABLES = [
  'links',
  'parameters',
  'parameter_rules',
  'corrections',
  'chosen_units',
  'series_settings',
  'notes',
  'saved_trends',
  'saved_reports',
  'scripts',
  'script_versions',
  'settings',
  'limits',
];

async function plant() {
  const backend = await scratchBackend();
  const { api, project } = backend;
  const rows = (...values) => values.map((value, index) => [index * 1000, value]);
  await addSeries(
    project,
    { old: rows(2, 3, 4), other: rows(5, 6, 7), words: rows('a'), metres: rows(8) },
    { metres: 'm' },
  );
  await addAssets(project, { P: { roles: { level: 'old' } } });
  const attach = (name, source, more) => api.parameters.attach({ name, script: { name, source }, ...more });
  const stateOf = () =>
    project.read(async (sql) => {
      const state = { series: await sql.all('SELECT * EXCLUDE (key) FROM series ORDER BY id') };
      for (const table of TABLES) state[table] = await sql.all(`FROM ${table} ORDER BY ALL`);
      return state;
    });
  const values = (...series) => exportValues(backend, { series, from: 0, to: 2000, every: '1s' });
  return { ...backend, rows, attach, stateOf, values };
}

test('all that names a series follows its rename or merge, and goes back with the undo', async () => {
  const { api, project, rows, attach, stateOf, values } = await plant();
  await attach('ById', 'latestValue s', { inputs: { s: 'old' } });
  await attach('ByHeader', '// input s = old\nlatestValue s');
  await attach('ByRule', 'latestValue s', { having: 'level', inputs: { s: 'old' } });
  await api.series.set({ series: ['old'], unit: 'ft', maxGap: '1h' });
  await api.corrections.add({ series: 'old', from: 0, to: 1, action: { kind: 'scale', factor: 10 }, reason: 'r' });
  await api.corrections.add({ series: 'other', from: 0, to: 1, action: { kind: 'use', source: 'old' }, reason: 'r' });
  await api.trends.saveNote({ from: 0, to: 1, text: 'old', series: 'old' });
  await api.trends.save({ name: 'old', series: ['old', 'other'], settings: { xy: { x: 'old', y: 'other' } } });
  await project.write((sql) =>
    sql.run(
      `INSERT INTO saved_reports (name, assets, parameters, series, period, units) VALUES ('r', '[]', '[]', '["old"]', 'day', '[]')`,
    ),
  );
  await addSeries(project, { later: rows(2, 3, 9).slice(2) });
  const before = await stateOf();

  for (const [how, to, last] of [
    ['rename', 'a "new" id', 4],
    ['merge', 'later', 9],
  ]) {
    const { dependents } = await api.upkeep[how]({ from: 'old', to, dryRun: true });
    expect(dependents.parameters).toEqual(['ByHeader', 'ById', 'P/ByRule']);
    expect(await stateOf()).toEqual(before);
    await api.upkeep[how]({ from: 'old', to });
    const read = [20, 3, last];
    expect(await values('By*', 'P/*', 'other')).toEqual({
      ByHeader: read,
      ById: read,
      'P/ByRule': read,
      other: [20, 6, 7],
    });
    expect(await api.upkeep.dependents({ series: [to] })).toEqual(dependents);
    expect(await api.series.reading({ series: [to] })).toMatchObject([{ unit: 'ft', maxGap: 3_600_000 }]);
    expect(await api.trends.saved()).toMatchObject([
      { name: 'old', series: [to, 'other'], settings: { xy: { x: to } } },
    ]);
    await expect(values('old')).rejects.toThrow('Its samples are in');
    await api.journal.undo();
    expect(await stateOf()).toEqual(before);
  }
  expect((await api.upkeep.dependents({ series: ['old'] })).references).toEqual([
    'the link to P as level',
    'correction 1',
    'its unit, ft',
    'how it is read',
    'the note "old"',
    'the saved trend "old"',
    'the report "r"',
  ]);
});

test('files with the old id, or with both, land in the one series, and a removed one can be imported again', async () => {
  const backend = await scratchBackend();
  const { api, file } = backend;
  const load = (name, text) => api.imports.run({ files: [file(name, text.replaceAll('@', '\n2026-01-01T00:0'))] });
  const all = () => exportValues(backend, { series: ['*'] });
  const first = 'time,A@0:00Z,2@1:00Z,3';
  await load('1.csv', first);
  await api.upkeep.rename({ from: 'A', to: 'B' });
  expect((await load('1.csv', first)).warnings).toEqual([expect.stringContaining('in the project already')]);
  await load('2.csv', 'time,A@2:00Z,4');
  const both = await load('3.csv', 'time,B,A@3:00Z,,5@4:00Z,6,60@5:00Z,7,');
  expect([both.series, both.unlinked]).toEqual([1, []]);
  expect(await all()).toEqual({ B: [2, 3, 4, 5, 6, 7] });
  await api.upkeep.remove({ series: ['B'] });
  await load('1.csv', first);
  expect(await all()).toEqual({ B: [2, 3] });
});

test('a merge of series logged at other paces says which time it makes unknown, or known', async () => {
  const { api, project } = await scratchBackend();
  const logged = (...minutes) => minutes.map((minute) => [minute * 60_000, 2 + minute]);
  const count = (length, minuteOf) => Array.from({ length }, (_, index) => minuteOf(index));
  await addSeries(project, { hourly: logged(0, 60, 120) });
  await addSeries(project, { fast: logged(...count(100, (index) => 121 + index + (index >= 50 ? 30 : 0))) });
  await addSeries(project, { ragged: logged(...count(30, (index) => 251 + index * index)) });
  const warnings = async (from) => (await api.upkeep.merge({ from, to: 'fast', dryRun: true })).warnings;
  expect(await warnings('hourly')).toEqual([
    expect.stringContaining('"hourly" are now holes: 1 span, first 1970-01-01 00:00 to 1970-01-01 02:00'),
  ]);
  expect(await warnings('ragged')).toEqual([
    expect.stringMatching(/"fast" now count as known.*1970-01-01 02:50 to 1970-01-01 03:21/),
  ]);
});

test('what would give a wrong number, or break a reader, is refused', async () => {
  const { api, attach, stateOf, values } = await plant();
  await api.series.set({ series: ['old'], unit: 'ft' });
  await attach('Twice', 'Option.map (fun v -> 2.0 * v) (latestValue level)', { asset: 'P' });
  await attach('Again', 'latestValue Twice', { asset: 'P' });
  await api.corrections.add({ series: 'other', from: 0, to: 1, action: { kind: 'use', source: 'old' }, reason: 'r' });
  const before = await stateOf();
  for (const [how, from, to, cause] of [
    ['merge', 'old', 'metres', 'a merge converts no value'],
    ['merge', 'old', 'words', '"words" holds text'],
    ['merge', 'old', 'other', 'Correction 1 would no longer work'],
    ['merge', 'old', 'P/Twice', 'is a virtual parameter'],
    ['merge', 'old', 'new', 'weir rename'],
    ['rename', 'old', 'other', 'weir merge'],
    ['rename', 'old', 'P/Twice', 'already'],
    ['rename', 'P/Twice', 'Q/Twice', 'must be P/NAME'],
    ['rename', 'P/Twice', 'P/Double', '"P/Again" would no longer find'],
  ]) {
    await expect(api.upkeep[how]({ from, to })).rejects.toThrow(cause);
  }
  await expect(api.upkeep.remove({ series: ['old'] })).rejects.toThrow(
    'correction 1 of "other", "P/Again" and "P/Twice"',
  );
  await expect(api.upkeep.remove({ series: ['P/Twice'] })).rejects.toThrow('is read by "P/Again"');
  expect(await stateOf()).toEqual(before);

  await api.upkeep.rename({ from: 'P/Again', to: 'P/More' });
  const { broken } = await api.upkeep.remove({ series: ['old'], force: true });
  expect(broken).toMatch(/2 virtual parameters.*Correction 1 cannot fill/);
  await api.journal.undo();
  expect(await values('P/More')).toEqual({ 'P/More': [4, 6, 8] });
  expect((await api.upkeep.remove({ series: ['P/*'] })).removed).toEqual(['P/More', 'P/Twice']);
});

test('scripts, attachments and settings are in the journal, with their reasons, and can be undone', async () => {
  const { api, attach, stateOf } = await plant();
  const states = [];
  for (const change of [
    () => attach('Last', 'latestValue level', { having: 'level', reason: 'For the board' }),
    () => api.scripts.save({ name: 'Last', source: 'Series.at level ?now' }),
    () => api.scripts.save({ name: 'Last', source: 'valueAt level ?now' }),
    () => api.upkeep.remove({ series: ['*/Last'] }),
    () => api.scripts.remove({ name: 'Last' }),
    () => api.projects.setUnits({ system: 'metric' }),
    () => api.library.attachAll(),
  ]) {
    states.push(await stateOf());
    await change();
  }
  const changes = (await api.journal.list()).reverse();
  expect(changes.slice(0, 2)).toMatchObject([
    { importId: 1 },
    { reason: 'For the board', summary: expect.stringContaining('Attached') },
  ]);
  for (const [index, state] of [...states.entries()].reverse()) {
    if (index === 2) await expect(api.journal.undo({ changeId: changes[2].id })).rejects.toThrow('has a later version');
    await api.journal.undo({ reason: 'A slip' });
    expect(await stateOf()).toEqual(state);
  }
  expect((await api.journal.list())[0]).toMatchObject({ undoReason: 'A slip', undoneAt: expect.any(Number) });
});
