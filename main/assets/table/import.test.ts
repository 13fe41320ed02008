import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { plant } from '../testing/plant.ts';

const LEVELS = { levels: ['Station', 'Pump'] };
const BY_PARENT = { id: 'Id', parent: 'Parent' };

describe.skipIf(lacksShared('data/pumps'))("the City of Bend's pump table", () => {
  const file = { name: 'pumps.csv', path: sharedPath('data/pumps/collections_pump.csv') };
  const layout = { levels: ['LiftStationID', 'FacilityID'] };

  test('gives the counts and sums that come with it', async () => {
    const { api } = await plant();
    expect((await api.assets.previewTable({ file })).layout).toEqual(layout);
    const result = await api.assets.importTable({ file, layout });
    expect(result).toMatchObject({ assets: 237, created: 237, rejected: 0 });
    expect(result.warnings.join('\n')).toMatch(/"LiftStationID" is blank.* 2 lines[^]*"FacilityID" repeats.* 6 lines/);

    const assets = await api.assets.list();
    expect(assets.filter(({ parent }) => parent === null)).toHaveLength(83);
    const withStation = assets.filter(({ id }) => !['CPUMP072C', 'CPUMP072D'].includes(id));
    const sums = { DesignPointHeadFT: 11533.2, DesignPointFlowGPM: 41594, LowHeadFT: 9380.4, LowHeadFlowGPM: 70283 };
    for (const [name, sum] of Object.entries(sums)) {
      const values = withStation.flatMap(({ properties }) => properties[name] ?? []);
      expect(values).toHaveLength(146);
      expect(values.reduce((a, b) => a + b)).toBeCloseTo(sum, 6);
    }
    const riverhouse = await api.assets.list({ under: 'Riverhouse' });
    expect(riverhouse.map(({ id, properties }) => [id, properties.Position])).toEqual([
      ['Riverhouse', undefined],
      ['CPUMP078A', 'LEAD'],
      ['CPUMP078B', 'LAG1'],
    ]);
    expect((await api.assets.importTable({ file, layout })).changeId).toBeNull();
  });
});

describe('levels', () => {
  test('a cell under several parents gets their id before its own, also in a later table', async () => {
    const { api, importTable, paths } = await plant();
    await importTable('Station,Pump\nLS1,P1\nLS1,P2\nLS2,P1\n', LEVELS);
    await importTable('Station,Pump,hp\nLS1,P2,10\n', LEVELS);
    expect(await paths()).toEqual(['LS1', 'LS1 > LS1.P1', 'LS1 > LS1.P2', 'LS2', 'LS2 > LS2.P1']);
    expect((await api.assets.list({ under: 'LS1.P2' }))[0]).toMatchObject({ name: 'P2', properties: { hp: 10 } });
  });

  test('cells that look the same are one asset', async () => {
    const { importTable, paths } = await plant();
    await importTable(`Station,Pump\nLe Pré,A\n${'Le\u00a0Pré'.normalize('NFD')},B\n`, LEVELS);
    expect(await paths()).toEqual(['Le Pré', 'Le Pré > A', 'Le Pré > B']);
  });

  test('numbered pumps of numbered stations are not taken for the stations', async () => {
    const { importTable, paths } = await plant();
    await importTable('Station,Pump\n1,2\n2,1\n', LEVELS);
    expect(await paths()).toEqual(['1', '1 > 1.2', '2', '2 > 2.1']);
  });

  test('a row without its last level describes the level above, and one with none is rejected', async () => {
    const { api, importTable } = await plant();
    const result = await importTable('Station,Pump,area\n LS1 ,,78.5\nLS1,P1,\n,,3\n', LEVELS);
    expect(result).toMatchObject({ assets: 2, rejected: 1 });
    expect(result.warnings).toContain('assets.csv, line 4 is rejected. It has no id.');
    expect((await api.assets.list()).map(({ properties }) => properties)).toEqual([{ area: 78.5 }, {}]);
  });

  test('assets that exist keep their place, name, links and other properties', async () => {
    const { api, importTable, links } = await plant(['tag']);
    await importTable('District,Station,Pump,hp\nEast,LS1,P1,10\n', { levels: ['District', 'Station', 'Pump'] });
    await api.assets.rename({ id: 'P1', name: 'Lead' });
    await api.links.add({ asset: 'P1', role: 'run', series: 'tag' });
    expect(await importTable('station,pump,hp,make\nLS1,P1,,Acme\n', LEVELS)).toMatchObject({ assets: 2, created: 0 });
    expect((await api.assets.list({ under: 'P1' }))[0]).toMatchObject({
      name: 'Lead',
      path: ['East', 'LS1', 'P1'],
      properties: { hp: 10, make: 'Acme' },
    });
    expect(await links()).toEqual(['P1 run = tag']);
  });

  test('moves and overruled values are warned of', async () => {
    const { importTable } = await plant();
    await importTable('Station,Pump\nLS1,P1\n', LEVELS);
    const { warnings } = await importTable('Station,Pump,hp\nLS2,P1,10\nLS2,P1,15\n', LEVELS);
    expect(warnings).toEqual([expect.stringMatching(/other values on line 3/), expect.stringMatching(/moves 1 asset/)]);
  });
});

describe('id and parent', () => {
  test('rows come in any order; a second parent is rejected, and a missing one is warned of', async () => {
    const { api, importTable, paths } = await plant();
    const text = 'Id,Parent,Title\nP1,LS,Lead\nLS,,Mill\nP1,Other,Lag\nP9,Gone,\n';
    const result = await importTable(text, { ...BY_PARENT, name: 'Title' });
    expect(result).toMatchObject({ assets: 3, rejected: 1 });
    expect(result.warnings).toEqual([
      expect.stringMatching(/line 4 .*"Other"/),
      expect.stringMatching(/missing \("Gone"/),
    ]);
    expect(await paths()).toEqual(['LS', 'LS > P1', 'P9']);
    expect((await api.assets.list()).map(({ name, parent }) => [name, parent])).toEqual([
      ['Mill', null],
      ['Lead', 'LS'],
      ['P9', 'Gone'],
    ]);
  });

  test('a chain may be of any depth', async () => {
    const { api, importTable } = await plant();
    const rows = Array.from({ length: 20_000 }, (_, index) => `a${index},${index > 0 ? `a${index - 1}` : ''}`);
    await importTable(['Id,Parent', ...rows].join('\n'), BY_PARENT);
    expect((await api.assets.get({ id: 'a19999' })).path).toHaveLength(20_000);
  });

  test('a table that cannot be used changes nothing', async () => {
    const { api, importTable, paths, project } = await plant();
    await expect(importTable('Id,Parent\nC,\nA,B\nB,A\n', BY_PARENT)).rejects.toThrow(/^assets.csv: .*"A" under "B"/);
    await expect(importTable('Id,Parnet\nA,\n', BY_PARENT)).rejects.toThrow('Did you mean "Parnet"?');
    await expect(importTable('Id,Parent,Id\nA,,B\n', BY_PARENT)).rejects.toThrow('2 columns headed "Id"');
    await expect(importTable('Id,Parent\n', BY_PARENT)).rejects.toThrow('it has no rows');
    const file = { name: 'own', path: project.path };
    await expect(api.assets.importTable({ file, layout: BY_PARENT })).rejects.toThrow('is the project itself');
    expect(await paths()).toEqual([]);
  });
});
