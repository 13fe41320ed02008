import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHierarchy } from './assets.ts';
import { pathOf } from './hierarchy.ts';
import { coreView } from './schema/names.ts';
import { node, ref, sharedProject } from './testing/model.ts';

const trial = sharedProject();
const ASSET = coreView('Asset');
const under = (id, parent) => node(id, ASSET, { parent: parent === null ? null : ref(parent) });
const ids = (references) => references.map(({ externalId }) => externalId);

/** In the plain model, a Map from each asset to the parent that it names. Undefined on or under a cycle. */
function plainPath(parents, id) {
  const path = [id];
  while (parents.has(parents.get(path[0]))) {
    if (path.includes(parents.get(path[0]))) return undefined;
    path.unshift(parents.get(path[0]));
  }
  return path;
}

test('paths and roots are those of a plain model, under random writes, moves and deletes', async () => {
  const id = fc.constantFrom(...'ABCDEFGH');
  const step = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ rows: fc.array(fc.tuple(id, fc.option(id)), { minLength: 1, maxLength: 5 }) }),
    },
    fc.record({ remove: id, subtree: fc.boolean() }),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 8 }), (steps) =>
    trial(async ({ sql, put, write, read }) => {
      let parents = new Map();
      let cycle;
      for (const { rows, remove, subtree } of steps) {
        if (rows) {
          const next = new Map([...parents, ...rows]);
          // A refused write ends the transaction, so one is kept for last.
          if ([...next.keys()].some((one) => !plainPath(next, one))) {
            cycle = [...parents, ...rows];
            continue;
          }
          const { warnings } = await put(rows.map((row) => under(...row)));
          const hasOrphans = [...next.values()].some((parent) => parent !== null && !next.has(parent));
          expect(warnings.some((warning) => warning.includes('is missing'))).toBe(hasOrphans);
          parents = next;
        } else {
          const doomed = [...parents.keys()].filter((one) => plainPath(parents, one).includes(remove));
          const deleting = write((model) => model.delete('node', [ref(remove)], { subtree }));
          if (doomed.length > 1 && !subtree) await expect(deleting).rejects.toThrow('delete the subtree');
          else {
            await deleting;
            for (const one of doomed) parents.delete(one);
          }
        }
        const expected = Object.fromEntries([...parents.keys()].map((one) => [one, plainPath(parents, one)]));
        const stored = Object.entries(await read('CogniteAsset'));
        expect(Object.fromEntries(stored.map(([one, { path }]) => [one, ids(path)]))).toEqual(expected);
        expect(stored.map(([, { root }]) => root.externalId)).toEqual(stored.map(([one]) => expected[one][0]));
        const { assets } = await readHierarchy(sql);
        expect(Object.fromEntries(assets.map((asset) => [asset.id, ids(pathOf(asset))]))).toEqual(expected);
      }
      if (cycle) await expect(put(cycle.map((row) => under(...row)))).rejects.toThrow('would be under itself');
    }),
  );
  await fc.assert(property, { seed: 7, numRuns: 6 });
});

test('a deep chain has whole paths, can be filtered by them, and moves with its top', () =>
  trial(async ({ put, read }) => {
    const chain = Array.from({ length: 100 }, (_, depth) => `n${depth}`);
    await put(chain.map((id, depth) => under(id, chain[depth - 1] ?? null)).reverse());
    await put([under('top', null), under('n0', 'top')]);
    const prefix = ['top', ...chain.slice(0, 98)].map((id) => ref(id));
    const found = await read('CogniteAsset', {
      filter: { prefix: { property: ['cdf_cdm', 'CogniteAsset/v1', 'path'], value: prefix } },
    });
    expect(Object.keys(found)).toEqual(['n97', 'n98', 'n99']);
    expect([ids(found.n99.path), found.n99.root]).toEqual([['top', ...chain], ref('top')]);
  }));

test('one id in two spaces is two assets, and a parent may be in either', () =>
  trial(async ({ sql, put }) => {
    await put([under('P', null), { ...under('P', 'P'), space: 'weir' }]);
    expect(pathOf((await readHierarchy(sql)).find('weir:P')).map(({ id }) => id)).toEqual(['s:P', 'weir:P']);
  }));

test('a cycle that a later step of the same write breaks is no fault', () =>
  trial(async ({ write, read }) => {
    await write(async (model) => {
      await model.writeNodes([under('A', 'B'), under('B', 'A'), under('C', 'A')]);
      await model.settle();
      await model.writeNodes([under('B', null)]);
    });
    expect(ids((await read('CogniteAsset')).C.path)).toEqual(['B', 'A', 'C']);
  }));
