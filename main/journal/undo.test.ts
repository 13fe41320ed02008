import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plant } from '../assets/testing/plant.ts';

const stateOf = async ({ api, links, project }) => ({
  assets: await api.assets.list(),
  links: await links(),
  parameters: await project.read((sql) => sql.all('FROM parameters ORDER BY ALL')),
});

test('a deleted subtree comes back whole, also after the project was closed', async () => {
  const made = await plant(['tag']);
  const { api, project, workspace } = made;
  await made.importTable('Station,Pump,hp\nLS,P1,1e21\n', { levels: ['Station', 'Pump'] });
  await api.links.add({ asset: 'P1', role: 'run', series: 'tag' });
  await made.attach('P1', 'Hours');
  const before = await stateOf(made);
  await api.assets.remove({ id: 'LS', subtree: true });
  await api.projects.close();
  await api.projects.open({ path: project.path });
  expect((await api.journal.undo()).summary).toBe(
    'Deleted "LS", with 1 asset below it, 1 link and 1 virtual parameter',
  );
  expect(await stateOf({ ...made, project: workspace.openProject })).toEqual(before);
});

test('an older change can go where later ones do not touch it, and only once', async () => {
  const { api } = await plant();
  await api.assets.add({ id: 'LS' });
  const { changeId } = await api.assets.rename({ id: 'LS', name: 'Mill' });
  await api.assets.setProperties({ id: 'LS', set: [{ name: 'area', text: '50' }] });
  await api.journal.undo({ changeId });
  expect(await api.assets.list()).toMatchObject([{ name: 'LS', properties: { area: 50 } }]);
  await expect(api.journal.undo({ changeId })).rejects.toThrow('was undone already');
  await expect(api.journal.undo({ changeId: 99 })).rejects.toThrow('There is no change 99');
});

const add = (id, parent) => (made) => made.api.assets.add({ id, parent });
const move = (id, parent) => (made) => made.api.assets.move({ id, parent });
const remove = (id) => (made) => made.api.assets.remove({ id, subtree: true });
const rename = (id, name) => (made) => made.api.assets.rename({ id, name });
const link = (asset, role, series) => (made) => made.api.links.add({ asset, role, series });
const unlink = (asset, role) => (made) => made.api.links.remove({ asset, role });
const attach = (asset, name) => (made) => made.attach(asset, name);
const setArea = (id) => (made) => made.api.assets.setProperties({ id, set: [{ name: 'area', text: '1' }] });

test.each([
  ['"A" has changed since', rename('A', 'x'), rename('A', 'y')],
  ['"D" would be left without its parent "C"', add('C'), add('D', 'C')],
  ['the link "run" of "C" would be left without its asset', add('C'), link('C', 'run', 'one')],
  ['the virtual parameter "Hours" of "C" would be left', add('C'), attach('C', 'Hours')],
  ['properties of "C" would be left', add('C'), setArea('C')],
  ['there would be two assets "B"', remove('B'), add('B')],
  ['"B" would be left without its parent "A"', remove('B'), remove('A')],
  ['an asset would be under itself', move('B', null), move('A', 'B')],
  ['"B" has changed since', unlink('B', 'run'), link('B', 'run', 'two')],
  ['"B" would have both a link and a virtual parameter', unlink('B', 'run'), attach('B', 'run')],
])('an undo is refused where %s', async (cause, change, later) => {
  const made = await plant(['one', 'two']);
  for (const step of [add('A'), add('B', 'A'), link('B', 'run', 'one')]) await step(made);
  const { changeId } = await change(made);
  await later(made);
  const before = await stateOf(made);
  await expect(made.api.journal.undo({ changeId })).rejects.toThrow(`cannot be undone: ${cause}`);
  expect(await stateOf(made)).toEqual(before);
});

test('random edits, undone from the last, pass through every earlier state', async () => {
  const made = await plant(['one', 'two']);
  for (const id of ['A', 'B']) await add(id)(made);
  const id = fc.constantFrom('A', 'B', 'C');
  const steps = fc.oneof(
    fc.tuple(id, fc.option(id)).map(([a, b]) => add(a, b)),
    fc.tuple(id, fc.option(id)).map(([a, b]) => move(a, b)),
    fc.tuple(id, fc.string({ unit: 'grapheme' })).map(([a, name]) => rename(a, name)),
    fc.tuple(id, fc.constantFrom('one', 'two')).map(([a, series]) => link(a, 'run', series)),
    id.map((a) => unlink(a, 'run')),
    id.map(setArea),
    id.map(remove),
  );
  const property = fc.asyncProperty(fc.array(steps, { minLength: 8, maxLength: 12 }), async (edits) => {
    const states = [];
    for (const step of edits) {
      const before = await stateOf(made);
      const done = await step(made).catch((error) => void expect(error.code).toBe('input'));
      if (done?.changeId) states.push(before);
      else expect(await stateOf(made)).toEqual(before);
    }
    for (const state of states.reverse()) {
      await made.api.journal.undo();
      expect(await stateOf(made)).toEqual(state);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 4 });
});
