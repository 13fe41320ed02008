import { expect, test } from 'vitest';
import { plant } from './testing/plant.ts';

async function station() {
  const made = await plant(['tag']);
  await made.importTable('Station,Pump\nLS,P1\nLS,P2\n', { levels: ['Station', 'Pump'] });
  return made;
}

test('adding and moving refuse what would spoil the tree', async () => {
  const { api, paths } = await station();
  await expect(api.assets.add({ id: 'P1 ' })).rejects.toThrow('There is an asset "P1" already');
  await expect(api.assets.add({ id: 'P3', parent: 'ls' })).rejects.toThrow('Did you mean "LS"?');
  await expect(api.assets.move({ id: 'LS', parent: 'P1' })).rejects.toThrow('which is below it');
  await api.assets.add({ id: 'East' });
  await api.assets.move({ id: 'LS', parent: 'East' });
  await api.assets.move({ id: 'P2', parent: null });
  expect(await paths()).toEqual(['East', 'East > LS', 'East > LS > P1', 'P2']);
});

test('deleting takes a subtree only when asked, with its links and parameters but not its samples', async () => {
  const { api, attach, paths, links } = await station();
  await api.links.add({ asset: 'P1', role: 'run', series: 'tag' });
  await attach('P1', 'Hours');
  await expect(api.assets.remove({ id: 'LS' })).rejects.toThrow('has 2 assets below it');
  expect(await api.assets.remove({ id: 'LS', subtree: true })).toMatchObject({ assets: 3, links: 1, parameters: 1 });
  expect([await paths(), await links()]).toEqual([[], []]);
  expect((await api.links.choices()).series.map(({ id }) => id)).toEqual(['tag']);
});

test('a typed property is a number, a boolean or text', async () => {
  const { api } = await station();
  const set = (...properties) => api.assets.setProperties({ id: 'P1', set: properties });
  await set(
    { name: 'area', text: '78.5', unit: 'ft2' },
    { name: 'vfd', text: 'True' },
    { name: 'zip', text: '02134' },
    { name: 'model', text: '3127', type: 'text' },
    { name: '__proto__', text: 'x' },
  );
  await set({ name: 'area', text: '80' });
  await api.assets.setProperties({ id: 'P1', remove: ['vfd'] });
  const [pump] = await api.assets.list({ under: 'P1' });
  expect(JSON.stringify(pump.properties)).toBe('{"area":80,"zip":"02134","model":"3127","__proto__":"x"}');
  expect(pump.units).toEqual({ area: 'ft2' });
  await expect(set({ name: 'flow', text: '1,200', unit: 'gpm' })).rejects.toThrow('"1,200" is not a number');
  await expect(set({ name: 'area', text: '78,5' })).rejects.toThrow('"78,5" is not a number');
  await expect(api.assets.setProperties({ id: 'P1', remove: ['aera'] })).rejects.toThrow('Did you mean "area"?');
});
