import { describe, expect, test } from 'vitest';
import { undoImport } from '#storage/import/store/undo.ts';
import { plant } from '../assets/testing/plant.ts';

test('a role holds one series, and a series may hold several roles', async () => {
  const { api, links } = await plant(['rain', 'rain2']);
  await expect(api.links.add({ asset: 'A', role: 'rain', series: 'rain' })).rejects.toThrow('There is no asset "A"');
  for (const asset of ['A', 'B', 'C']) await api.links.add({ asset, role: 'rain', series: 'rain', create: true });
  await expect(api.links.add({ asset: 'A', role: 'rain', series: 'Rain' })).rejects.toThrow('Did you mean "rain"?');
  const { warnings } = await api.links.add({ asset: 'B', role: 'rain', series: 'rain2' });
  expect(warnings).toEqual(['"rain2" replaces "rain" as "rain" of "B".']);
  expect(await api.links.remove({ series: 'rain' })).toMatchObject({ unlinked: 2 });
  await expect(api.links.remove({ asset: 'A', role: 'rain' })).rejects.toThrow('There is no link to "A" as "rain"');
  expect(await links()).toEqual(['B rain = rain2']);
});

test('a change that stops a virtual parameter from working says so', async () => {
  const { api, attach } = await plant(['tag']);
  await api.assets.add({ id: 'P1' });
  const { changeId } = await api.links.add({ asset: 'P1', role: 'run', series: 'tag' });
  await attach('P1', 'Twice', '2.0 * (latestValue run ? 0.0)');
  expect((await api.assets.rename({ id: 'P1', name: 'Lead' })).broken).toBeNull();
  const loop = await api.links.add({ asset: 'P1', role: 'run', series: 'P1/Twice', dryRun: true });
  expect(loop.broken).toContain('cannot read itself');
  expect((await api.journal.undo()).broken).toBeNull();
  expect((await api.links.remove({ series: 'tag' })).broken).toMatch(/^This stops 1 virtual parameter.*P1\/Twice/);
  await api.journal.undo();
  expect((await api.journal.undo({ changeId })).broken).toContain('P1/Twice');
});

describe('a pattern', () => {
  test('links to the assets that exist, or makes them; a dry run does neither', async () => {
    const { api, links, paths } = await plant(['P1.RUN', 'P1.amps', 'P2.RUN', 'other']);
    await api.assets.add({ id: 'P1' });
    const rule = { pattern: '{asset}.{role}', roles: [['RUN', 'run']] };
    expect(await api.links.byPattern({ ...rule, create: true, dryRun: true })).toMatchObject({ linked: 3 });
    expect([await links(), await paths()]).toEqual([[], ['P1']]);
    expect(await api.links.byPattern(rule)).toMatchObject({ linked: 2, unmatched: ['other', 'P2.RUN'] });
    expect(await api.links.byPattern({ ...rule, create: true })).toMatchObject({ linked: 3, created: ['P2'] });
    expect(await links()).toEqual(['P1 amps = P1.amps', 'P1 run = P1.RUN', 'P2 run = P2.RUN']);
  });

  test('prefers a word that is mapped, and an asset that exists', async () => {
    const { api, links } = await plant(['P1_RUN_STATUS', 'x-LS-7-y']);
    await api.assets.add({ id: 'LS-7' });
    await api.links.byPattern({ pattern: '{asset}_{role}', roles: [['RUN_STATUS', 'run']], create: true });
    await api.links.byPattern({ pattern: '*-{asset}-*', role: 'level' });
    expect(await links()).toEqual(['LS-7 level = x-LS-7-y', 'P1 run = P1_RUN_STATUS']);
  });

  test('that gives one role two series is refused', async () => {
    const { api, paths } = await plant(['P1_RUN', 'P1_AMPS']);
    const linking = api.links.byPattern({ pattern: '{asset}_*', role: 'run', create: true });
    await expect(linking).rejects.toThrow('"P1_AMPS" and "P1_RUN" would both be "run" of "P1"');
    expect(await paths()).toEqual([]);
  });
});

describe('a table', () => {
  test('lists each row that it cannot use', async () => {
    const { api, file, links } = await plant(['A17', 'A18', 'A19']);
    await api.assets.add({ id: 'P1' });
    const text = 'Asset,Role,Series\nP1,run,A17\nP2,run,A18\nP1,amps,gone\nP1,,A19\n';
    const result = await api.links.byTable({ file: file('links.csv', text) });
    expect(result).toMatchObject({ linked: 1, unmatched: ['A18', 'gone', 'A19'] });
    expect(result.warnings).toEqual([
      'links.csv, line 3 is not linked. There is no asset "P2". Did you mean "P1"?',
      'links.csv, line 4 is not linked. There is no series "gone".',
      'links.csv, line 5 is not linked. It has no role.',
    ]);
    expect(await links()).toEqual(['P1 run = A17']);
  });

  test('finds ids that only look the same, and warns of a role that is nearly a usual one', async () => {
    const decomposed = 'Niveau été'.normalize('NFD');
    const { api, file, links } = await plant([decomposed]);
    await api.assets.add({ id: 'Côte Nord' });
    const text = `series,asset,role\nNiveau été,${'Côte\u00a0Nord'.normalize('NFD')},Level\n`;
    const { warnings } = await api.links.byTable({ file: file('links.csv', text), create: true });
    expect(await links()).toEqual([`Côte Nord Level = ${decomposed}`]);
    expect(warnings).toEqual([expect.stringContaining('asks for "level" will not find it')]);
  });

  test("sets a unit that, like the link, outlives imports and their undoing, but not the table's", async () => {
    const { api, file, links, importTags, unitOf, project } = await plant();
    const first = await importTags(['L'], 'ft');
    await api.links.byTable({ file: file('links.csv', 'series,asset,role,unit\nL,LS,level,ft\n'), create: true });
    const second = await importTags(['L'], 'm');
    expect(await unitOf('L')).toBe('ft');

    for (const { importId } of [first, second]) await project.write((sql) => undoImport(sql, importId));
    expect(await links()).toEqual([]);
    await importTags(['L'], 'in');
    expect([await links(), await unitOf('L')]).toEqual([['LS level = L'], 'ft']);

    await api.journal.undo({ changeId: (await api.journal.list()).find(({ importId }) => importId === null).id });
    expect([await links(), await unitOf('L')]).toEqual([[], 'in']);
  });
});
