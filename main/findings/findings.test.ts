import { expect, test } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { day, plant, repeat, running } from '../fleet/testing/plant.ts';
import { AREA, START, logged, simulate } from '../library/testing/station.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries } from '../testing/data.ts';

const listOf = async (api, period = {}) => (await api.findings.list(period)).findings;
const kindsOf = async (api, period) => (await listOf(api, period)).map(({ kind, asset }) => `${kind} ${asset}`);

test('a resting pump is an imbalance unless it is standby or out of service, with nothing attached', async () => {
  const { api } = await plant({ P1: repeat(6, 4), P2: repeat(6, 4), P3: repeat(6, 0) });
  const [finding] = await listOf(api);
  expect(finding).toMatchObject({ asset: 'S', parameter: 'RuntimeImbalance', ongoing: true });
  expect(finding.text).toContain('in 6 days P1 ran 24 hours and P3 ran 0, an imbalance of 50% (limit 20%)');
  expect(finding.trend.series).toEqual(['P1_RUN', 'P2_RUN', 'P3_RUN']);
  for (const status of ['standby', 'out-of-service']) {
    await api.fleet.setStatus({ assets: ['P3'], status });
    expect(await listOf(api)).toEqual([]);
  }
});

test('pumps that take turns by the week are no imbalance', async () => {
  const weeks = (first, second) => repeat(2, [...repeat(7, first), ...repeat(7, second)]).flat();
  const { api } = await plant({ P1: weeks(8, 0), P2: weeks(0, 8) });
  expect(await listOf(api)).toEqual([]);
});

test('unknown days are an outage, and neither an imbalance nor a low value', async () => {
  const { api } = await plant({ P1: repeat(8, 4), P2: [4, 4, null, null, null, null, 4, 4] });
  await api.library.attachAll();
  await api.fleet.setLimit({ parameter: 'RuntimeHours', low: 3 });
  expect((await listOf(api)).map(({ text }) => text)).toEqual([
    expect.stringContaining('P2 has no data for 4 days, from 3 March to 6 March 2026.'),
  ]);
  expect(await listOf(api, { from: day(6) })).toEqual([]);
  expect(await api.findings.list({ from: '2030-01-01' })).toMatchObject({
    period: null,
    warnings: [expect.stringContaining('no data')],
  });
});

test("a dismissed finding of a user's own script stays away while it lasts, and returns if it worsens or recurs", async () => {
  const { api, project } = await plant({ P1: [2, 6, 6] });
  const source = 'Periods.toHours (Series.durationWhere (fun state -> state > 0.0) run ?now ?until)';
  await api.parameters.attach({ name: 'Busy', having: 'run', script: { name: 'Busy', source } });
  await api.fleet.setLimit({ parameter: 'Busy', high: 5 });
  const after = async (firstDay, hours, period) => {
    await addSeries(project, { P1_RUN: running(hours, 1, firstDay) });
    return (await listOf(api, period)).map(({ dismissed, returned }) => returned ?? (dismissed ? 'dismissed' : 'open'));
  };
  expect((await listOf(api))[0].text).toBe('Busy of P1 is above its limit of 5, at up to 6, since 2 March 2026.');

  await api.findings.dismiss({ asset: 'P1' });
  expect(await after(3, repeat(30, 7), { from: day(30) })).toEqual(['dismissed']);
  expect(await after(33, repeat(3, 12))).toEqual(['worse']);
  await api.findings.dismiss({ asset: 'P1', parameter: 'Busy' });
  expect(await after(36, [2])).toEqual(['dismissed']);
  expect(await after(37, [6])).toEqual(['recurred']);
  await api.findings.dismiss({ asset: 'P1' });
  await api.findings.restore({ asset: 'P1' });
  expect(await after(38, [6])).toEqual(['open']);
  await expect(api.findings.restore({ asset: 'P1' })).rejects.toThrow('"P1" has no dismissed finding');
});

test('a station of another simulator has no finding until its level sticks', async () => {
  const { level, pumps } = simulate(6, 3);
  const { api, project } = await scratchBackend();
  const levels = logged(level, { every: 30, noise: 0.004 });
  const runs = pumps.map(({ run }) => logged(run, { deadband: 0 }));
  await addSeries(project, { L: levels, R1: runs[0], R2: runs[1] }, { L: 'm' });
  await addAssets(project, {
    S: { roles: { level: 'L' }, properties: { area: [AREA, 'm2'] } },
    P1: { parent: 'S', roles: { run: 'R1' }, properties: { designFlow: [30, 'L/s'] } },
    P2: { parent: 'S', roles: { run: 'R2' }, properties: { designFlow: [30, 'L/s'] } },
  });
  expect(await kindsOf(api)).toEqual([]);
  await addSeries(
    project,
    { L: levels.map(([time, value]) => [time, time > START + 3.5 * 86_400_000 ? 1.2 : value]) },
    { L: 'm' },
  );
  expect(await kindsOf(api)).toEqual(['stuck-level S']);
});

test('numbers without units raise no false alarm, and a totalizer that slips still shows', async () => {
  const { level, pumps } = simulate(10, 3);
  const { api, project } = await scratchBackend();
  const litres = (flow, slipsFrom) => {
    let total = 0;
    return logged(
      flow.map((rate, second) => (total += 1000 * rate * (second < slipsFrom ? 1 : 0.6))),
      { every: 600 },
    );
  };
  await addSeries(project, {
    L: logged(level, { every: 30, noise: 0.004 }),
    R1: logged(pumps[0].run, { deadband: 0 }),
    R2: logged(pumps[1].run, { deadband: 0 }),
    T1: litres(pumps[0].flow, Infinity),
    T2: litres(pumps[1].flow, 6 * 86_400),
  });
  await addAssets(project, {
    S: { roles: { level: 'L' }, properties: { area: AREA } },
    P1: { parent: 'S', roles: { run: 'R1', counter: 'T1' }, properties: { designFlow: 30 } },
    P2: { parent: 'S', roles: { run: 'R2', counter: 'T2' }, properties: { designFlow: 30 } },
  });
  expect(await kindsOf(api)).toEqual(['meter P2']);
});

test('the command line lists, limits, dismisses and sets a status', async () => {
  const { api, folder } = await plant({ P1: repeat(4, 6), P2: repeat(4, 1) });
  await api.library.attachAll();
  await api.projects.close();
  const cli = cliIn(folder.file('.'));
  const weir = (command, ...args) => cli.ok(command, 'test.weir', ...args);
  const findings = async (...args) =>
    JSON.parse(await weir('findings', '--json', ...args)).map(({ asset, parameter }) => [asset, parameter]);

  await weir('limit', 'RuntimeHours', '--high', '5');
  expect(await findings('--from', '2026-03-02', '--to', '2026-03-04')).toEqual([
    ['P1', 'RuntimeHours'],
    ['S', 'RuntimeImbalance'],
  ]);
  await weir('dismiss', 'P1');
  await weir('status', 'P2', 'standby');
  expect(await findings()).toEqual([]);
  expect(await weir('fleet', 'RuntimeHours')).toMatch(/P1 +24 HIGH\nP2 \(standby\) +4\n/);
});
