import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries } from '../testing/data.ts';

test('each asset gets what it has the inputs for, now and later, and the others are told what is missing', async () => {
  const { api, project } = await scratchBackend();
  await addSeries(project, { s: [[0, 1]] });
  const pump = (parent, roles, properties) => ({
    parent,
    roles: Object.fromEntries(roles.split(' ').map((role) => [role, 's'])),
    properties,
  });
  await addAssets(project, {
    Well: { roles: { level: 's', flow: 's' }, properties: { area: 5 } },
    Metered: pump('Well', 'flow counter'),
    Counted: pump('Well', 'run counter'),
    Plain: pump('Well', 'amps', { designFlow: 3, VFD: 'No' }),
    Variable: pump('Well', 'run', { designFlow: 3, VFD: 'Y' }),
    Bare: { roles: { level: 's' } },
    Named: pump('Bare', 'run', { designFlow: 3 }),
  });
  await api.parameters.attach({ name: 'Starts', having: 'run', script: { name: 'Mine', source: '1.0' } });
  const scriptsOf = async (name) =>
    Object.fromEntries(
      (await api.parameters.list()).filter((one) => one.name === name).map(({ asset, script }) => [asset, script]),
    );

  const offers = Object.fromEntries((await api.library.offers()).map((offer) => [offer.name, offer]));
  expect(await scriptsOf('Volume')).toEqual({});
  expect(offers.Running).toMatchObject({ as: 'run', fits: ['Metered', 'Plain'], nearly: [] });
  expect(offers.Inflow).toMatchObject({
    fits: ['Well'],
    nearly: [{ asset: 'Bare', missing: 'It needs the property "area".' }],
  });
  expect(offers.PumpRate.nearly).toEqual([
    { asset: 'Named', missing: 'It needs "area" on its parent.' },
    { asset: 'Variable', missing: expect.stringMatching(/speed varies/) },
  ]);

  expect((await api.library.attachAll()).offers).toEqual(Object.values(offers));
  const volumes = { Metered: 'MeteredVolume', Counted: 'Total', Plain: 'DrawDownVolume', Named: 'NameplateVolume' };
  expect(await scriptsOf('Volume')).toEqual(volumes);
  expect(new Set(Object.values(await scriptsOf('Starts')))).toEqual(new Set(['Mine']));
  expect((await api.parameters.list()).filter(({ problem }) => problem)).toEqual([]);
  expect((await api.library.attachAll()).attached).toBe(0);

  await addAssets(project, { Bare: { properties: { area: 4 } }, Later: pump('Bare', 'flow') });
  expect(await scriptsOf('Volume')).toEqual({ ...volumes, Named: 'DrawDownVolume', Later: 'MeteredVolume' });
});

describe.skipIf(lacksShared('data/historian'))('real files, with no script typed', () => {
  const linesOf = (name) =>
    readFileSync(sharedPath(`data/historian/${name}`), 'utf8')
      .trim()
      .split(/\r?\n/);

  async function monthly(files, linking, series) {
    const folder = scratchFolder();
    const weir = cliIn(folder.file(''));
    await weir.ok('init', 'p.weir', '--tz', 'UTC');
    const paths = files.map((lines, index) => folder.write(`${index}.csv`, `${lines.join('\n')}\n`));
    const imported = await weir.ok('import', 'p.weir', ...paths, ...linking.import);
    await weir.ok('link', 'p.weir', '--create', ...linking.link);
    await weir.ok('library', 'p.weir', '--attach');
    const exported = await weir.json('export', 'p.weir', ...series, '--every', '1mo');
    return { imported, values: exported.map(({ points }) => points.map(([, value]) => value)) };
  }

  test.each(['one file', 'two files'])('BATADAL without September, in %s, is unknown there', async (parts) => {
    const [heading, ...rows] = linesOf('batadal-water-network.csv');
    const monthOf = (row) => Number(row.slice(3, 5));
    const [before, after] = [rows.filter((row) => monthOf(row) < 9), rows.filter((row) => monthOf(row) > 9)];
    const files =
      parts === 'one file'
        ? [[heading, ...before, ...after]]
        : [
            [heading, ...after],
            [heading, ...before],
          ];
    const linking = { import: ['--date-order', 'dmy'], link: ['--pattern', 'S_{asset}', '--role', 'run'] };
    const { imported, values } = await monthly(files, linking, ['PU1/RuntimeHours', 'PU2/ShortCycles']);
    expect(imported).toMatch(/2016-08-31T23:00.* to 2016-10-01T00:00/);
    // PU1 never stops. The data begins on 4 July and ends on 25 December, and August's last hour has no end.
    expect(values).toEqual([[28 * 24, 31 * 24 - 1, null, 31 * 24, 30 * 24, 24 * 24], Array(6).fill(null)]);
  });

  test('Pisces, which has only flows, gives runtime and starts', async () => {
    const lines = linesOf('pisces-canal-pumps.csv');
    const linking = { import: [], link: ['--pattern', 'MB1_MillerHill_Flow{asset}', '--role', 'flow'] };
    const { values } = await monthly([lines], linking, ['Pump2/RuntimeHours', 'Pump2/Starts']);
    const august = lines.flatMap((line, index) => (line.startsWith('08/') ? [index] : []));
    const isOn = (index) => Number(lines[index].split(',')[4]) > 0;
    const timeOf = (index) => Date.parse(`${lines[index].split(',')[0]} UTC`);
    const hours = august
      .filter(isOn)
      .reduce((total, index) => total + (timeOf(index + 1) - timeOf(index)) / 3_600_000, 0);
    expect(hours).toBeGreaterThan(0);
    expect(values.map((months) => months[4])).toEqual([
      hours,
      august.filter((index) => isOn(index) && !isOn(index - 1)).length,
    ]);
  });
});
