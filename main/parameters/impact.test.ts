import { expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries } from '../testing/data.ts';

/** Two pumps share the script Run, and the station's Twice reads that of P1. */
async function station() {
  const { api, project } = await scratchBackend();
  await addSeries(project, { R1: [[0, 1]], R2: [[0, 0]] });
  await addAssets(project, { P1: { roles: { run: 'R1' } }, P2: { roles: { run: 'R2' } } });
  for (const asset of ['P1', 'P2']) {
    await api.parameters.attach({ name: 'Run', asset, script: { name: 'Run', source: 'latestValue run' } });
  }
  const twice = { name: 'Twice', source: '2.0 * (latestValue x ? 0.0)' };
  await api.parameters.attach({ name: 'Twice', script: twice, inputs: { x: 'P1/Run' } });
  return api;
}

it.each([
  ['P2', 'latestValue run ? 0.0', 'change', ['P1/Run', 'Twice'], []],
  ['P2', 'latestValue run ? 0.0', 'keep', [], []],
  ['P1', 'latestValue run ? 0.0', 'keep', ['Twice'], []],
  ['P2', '"text"', 'change', ['P1/Run', 'Twice'], ['Twice']],
  ['P2', '"text"', 'keep', [], []],
])('editing on %s to %s, with %s, affects %j and breaks %j', async (asset, source, shared, affected, broken) => {
  const api = await station();
  const before = await api.scripts.list({});
  const script = { name: 'Run', source, shared };
  const impact = await api.parameters.impact({ name: 'Run', asset, script, replaces: `${asset}/Run` });
  expect(impact.affected).toEqual(affected);
  expect(impact.broken.map(({ id }) => id)).toEqual(broken);
  expect(await api.scripts.list({})).toEqual(before);
});

it('a parameter that must be new never replaces another', async () => {
  const api = await station();
  const attaching = api.parameters.attach({
    name: 'Run',
    asset: 'P2',
    script: { name: 'One', source: '1.0' },
    replaces: null,
  });
  await expect(attaching).rejects.toThrow('There is a parameter "P2/Run" already');
});

it.each([
  ['change', 'run'],
  ['keep', null],
])('a parameter of a rule, edited with %s, then has the rule %s', async (shared, having) => {
  const api = await station();
  await api.parameters.attach({ name: 'On', having: 'run', script: { name: 'On', source: 'latestValue run' } });
  const script = { name: 'On', source: 'latestValue run ? 0.0', shared };
  await api.parameters.attach({ name: 'On', asset: 'P1', script, replaces: 'P1/On' });
  const edited = (await api.parameters.list({})).find(({ id }) => id === 'P1/On');
  expect(edited.having).toBe(having);
  expect((await api.scripts.list({})).find(({ name }) => name === edited.script).source).toBe(script.source);
});
