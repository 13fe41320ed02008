import { expect, test } from 'vitest';
import { coreView } from './schema/names.ts';
import { container, define, mapping, node, ref, sharedProject, v1 } from './testing/model.ts';

const trial = sharedProject();
const edge = (externalId, start, end) => ({
  ...ref(externalId),
  type: ref('feeds'),
  startNode: ref(start),
  endNode: ref(end),
});
const rows = (values, more = {}) => ({
  kind: 'node',
  from: `(VALUES ${values}) given(id, a)`,
  space: `'s'`,
  externalId: 'id',
  sources: [{ source: v1('C'), properties: { a: 'a' } }],
  place: 'tr',
  ...more,
});

test('a write patches, null clears, replace resets, and the version follows real changes', () =>
  trial(async ({ write, put, read, version }) => {
    await write((model) => define(model, 'C', { a: 'text', b: 'text', n: ['int32', { defaultValue: 7 }] }));
    const steps = [
      [{ a: 'x' }, {}, { a: 'x', n: 7 }, 1],
      [{ a: 'x', b: null }, {}, { a: 'x', n: 7 }, 1],
      [{ b: 'y', n: null }, {}, { a: 'x', b: 'y' }, 2],
      [{ b: 'y' }, { replace: true }, { b: 'y', n: 7 }, 3],
    ];
    for (const [given, options, stored, expectedVersion] of steps) {
      await put(node('A', 'C', given), options);
      expect([(await read('C')).A, await version('A')]).toEqual([stored, expectedVersion]);
    }
    await write(async (model) => {
      for (const b of ['z', 'y']) await model.writeNodes([node('A', 'C', { b })]);
    });
    expect(await version('A')).toBe(3);

    const stale = node('A', 'C', { b: 'late' }, { existingVersion: 2 });
    await expect(put(stale)).rejects.toThrow('higher version');
    expect(
      (await put([stale, node('B', 'C', {}, { existingVersion: 0 })], { skipOnVersionConflict: true })).result,
    ).toEqual({ created: 1, updated: 0, unchanged: 0, skipped: 1 });
  }));

const RULES = {
  required: { id: ['text', { nullable: false }] },
  immutable: { id: ['text', { immutable: true }] },
  target: { id: ['direct', { of: { container: ref('C') } }] },
  plain: { id: 'text' },
};
const constraint = (one) => ({ constraints: { one } });
const unique = constraint({ constraintType: 'uniqueness', properties: ['id'] });

test.each([
  [
    'required',
    {},
    [[node('A', 'C', {}, { place: 'n.yaml:4' })]],
    'n.yaml:4: the node "A": "id" of the container "s:C" is required',
  ],
  [
    'immutable',
    {},
    [[node('A', 'C', {})], [node('A', 'C', { id: 'x' })], [node('A', 'C', { id: 'y' })]],
    'is immutable, and is "x"',
  ],
  [
    'target',
    {},
    [[node('A', 'C', { id: ref('B') }), node('B', 'C', {})], [node('A', 'C', { id: ref('Z') })]],
    '"s:Z", which has no row in "s:C"',
  ],
  [
    'plain',
    unique,
    [[node('A', 'C', { id: 'x' }), node('B', 'C', {}), node('C', 'C', {})], [node('B', 'C', { id: 'x' })]],
    'same "id" as "A"',
  ],
  [
    'plain',
    constraint({ constraintType: 'requires', require: ref('Asset', 'cdf_core') }),
    [[node('A', 'C', {})]],
    'requires a row in "cdf_core:Asset"',
  ],
  ['plain', { usedFor: 'edge' }, [[node('A', 'C', {})]], 'is not for nodes'],
  ['plain', {}, [[node('A', 'C', { ID: 'x' })]], 'no property "ID". Did you mean "id"?'],
  ['plain', {}, [[node('é'.repeat(255), 'C', {})], [node('é'.repeat(256), 'C', {})]], 'longer than 255'],
  ['plain', {}, [[ref('A', 'site')]], 'there is no space "site"'],
  ['plain', {}, [[ref('A', 'cdf_cdm')]], 'read-only'],
  ['target', {}, [[node('A', 'C', { id: ref('B', 'site') })]], 'there is no space "site"'],
])('only the last of these writes is refused: %s (%#)', (rules, more, writes, message) =>
  trial(async ({ write, put }) => {
    await write((model) => define(model, 'C', RULES[rules], more));
    for (const nodes of writes.slice(0, -1)) await put(nodes);
    await expect(put(writes.at(-1))).rejects.toThrow(message);
  }),
);

test('rules are checked at the end, so two rows may swap a unique value', () =>
  trial(async ({ write, put, read }) => {
    await write((model) => define(model, 'C', { id: 'text', n: ['int64', { autoIncrement: true }] }, unique));
    await put([node('B', 'C', { id: 'x' }), node('A', 'C', { id: 'y' })]);
    await write(async (model) => {
      await model.writeNodes([node('A', 'C', { id: 'x' })]);
      await model.writeNodes([node('B', 'C', { id: 'y' }), node('C', 'C', {})]);
    });
    expect(await read('C')).toEqual({ A: { id: 'x', n: 2 }, B: { id: 'y', n: 1 }, C: { n: 3 } });
  }));

test('rows merge in order, follow their conflict mode, and are named when bad', () =>
  trial(async ({ write, read }) => {
    await write((model) => define(model, 'C', { a: 'int32' }));
    const put = (...given) => write((model) => model.writeRows(rows(...given)));
    expect(await put(`('A', 1), ('B', 5), ('A', 2), ('A', NULL), (' A', 3)`)).toEqual({
      result: { created: 3, updated: 0, unchanged: 0, skipped: 0 },
      warnings: [expect.stringContaining('disagree for 1 id, such as "A" in "a"')],
    });
    await put(`('B', NULL)`, { ignoreNullFields: false });
    expect(await read('C')).toEqual({ ' A': { a: 3 }, A: { a: 2 }, B: {} });
    await expect(put(`('N', 1), ('A', 1)`, { conflictMode: 'abort' })).rejects.toThrow(
      'tr: row 2 ("A"): it exists already',
    );
    await expect(put(`('N', 1), ('A', 1)`, { conflictMode: 'update' })).rejects.toThrow(
      'tr: row 1 ("N"): it does not exist',
    );
    await expect(put(`('A', '1'), (NULL, '2'), ('B', 'x')`)).rejects.toMatchObject({
      count: 2,
      faults: [
        { row: 2, property: 'externalId' },
        { row: 3, externalId: 'B', property: 'a' },
      ],
    });
  }));

test('edges need their nodes, and go with them; a type stays while it is used', () =>
  trial(async ({ sql, write, put, read }) => {
    const ids = async (table) =>
      (await sql.all(`SELECT external_id AS id FROM ${table} ORDER BY id`)).map(({ id }) => id);
    await write(async (model) => {
      await define(model, 'C', { to: 'direct' }, { usedFor: 'all' });
      await model.writeEdges(
        [{ ...edge('A', 'A', 'B'), sources: [{ source: v1('C'), properties: { to: ref('T') } }] }],
        { autoCreateEndNodes: true },
      );
      await model.writeNodes([node('A', 'C', { to: ref('B') })]);
    });
    expect(await ids('nodes')).toEqual(['A', 'B', 'T', 'feeds']);
    expect(await read('C', { kind: 'edge' })).toEqual({ A: { to: ref('T') } });
    await expect(write((model) => model.delete('node', [ref('feeds')]))).rejects.toThrow(
      '"feeds" is the type of 1 instance',
    );
    expect((await write((model) => model.delete('node', [ref('B'), ref('none')]))).result).toMatchObject({
      nodes: 1,
      edges: 1,
    });
    expect([await ids('edges'), await read('C')]).toEqual([[], { A: { to: ref('B') } }]);
    await expect(write((model) => model.writeEdges([edge('E', 'X', 'A')]))).rejects.toThrow(
      '"startNode" refers to "s:X", which does not exist',
    );
    await expect(put(node('A', 'C', { to: ref('Y') }), { autoCreateDirectRelations: false })).rejects.toThrow(
      'autoCreateDirectRelations',
    );
  }));

test('a view holds what has all its containers, or else what its filter passes', () =>
  trial(async ({ write, put, read }) => {
    await write(async (model) => {
      await define(model, 'C', { t: 'text', n: 'int64', l: 'text[]', to: 'direct', at: 'timestamp' });
      await model.applyContainer(container('D', { d: 'text' }));
      await model.applyView({ ...v1('Both'), implements: [v1('C')], properties: { renamed: mapping('D', 'd') } });
      await model.applyView({
        ...v1('Named'),
        implements: [v1('C')],
        properties: {},
        filter: { prefix: { property: ['node', 'externalId'], value: 'b' } },
      });
    });
    await put([
      node(
        'A',
        'C',
        { t: 'Z', n: 9007199254740993n, l: ['x', 'y'], to: ref('bare'), at: '2024-01-01T00:00:00Z' },
        { type: ref('T') },
      ),
      node('B', 'Both', { t: 'a', n: 9007199254740992n, l: ['y'], to: ref('A') }),
      node('C', 'Named', {}),
    ]);
    expect([Object.keys(await read('Both')), Object.keys(await read('Named'))]).toEqual([['B'], ['bare']]);
    const property = (name) => ['s', 'C', name];
    const cases = [
      [{ matchAll: {} }, 'ABC'],
      [{ hasData: [v1('Both')] }, 'B'],
      [{ equals: { property: ['s', 'Both/v1', 'n'], value: '9007199254740993' } }, 'A'],
      [{ equals: { property: ['node', 'type'], value: ['s', 'T'] } }, 'A'],
      [{ not: { equals: { property: property('t'), value: 'a' } } }, 'AC'],
      [{ in: { property: property('to'), values: [ref('A'), ref('B')] } }, 'B'],
      [{ range: { property: property('t'), gt: 'Z' } }, 'B'],
      [{ range: { property: property('at'), gte: '2024-01-01T01:00:00+01:00', lt: '2024-01-02' } }, 'A'],
      [{ containsAny: { property: property('l'), values: ['y', 'z'] } }, 'AB'],
      [{ containsAll: { property: property('l'), values: ['y', 'x'] } }, 'A'],
      [{ prefix: { property: property('l'), value: ['y'] } }, 'B'],
      [{ or: [{ not: { exists: { property: property('t') } } }, { and: [{ hasData: [ref('D')] }] }] }, 'BC'],
      [
        { not: { nested: { scope: property('to'), filter: { equals: { property: property('t'), value: 'Z' } } } } },
        'AC',
      ],
    ];
    for (const [filter, members] of cases) {
      expect(Object.keys(await read('C', { filter })).join(''), JSON.stringify(filter)).toBe(members);
    }
  }));

test('cdf_core is other names for the core model, and a core row brings the others along', () =>
  trial(async ({ put, read }) => {
    await put([
      node('P', v1('Asset', 'cdf_core'), {
        title: 'Pump',
        labels: ['x'],
        source: 'SAP',
        parent: ref('S'),
        root: ref('ignored'),
      }),
      node('S', ref('CogniteAsset', 'cdf_cdm'), { assetHierarchy_parent: ref('') }),
    ]);
    expect(await read('CogniteAsset')).toMatchObject({
      P: { name: 'Pump', tags: ['x'], sourceContext: 'SAP', root: ref('S'), path: [ref('S'), ref('P')] },
      S: { root: ref('S'), path: [ref('S')] },
    });
    await put(node('P', coreView('Asset'), { name: 'Lead' }));
    expect((await read('cdf_core:Asset')).P).toEqual({
      title: 'Lead',
      labels: ['x'],
      source: 'SAP',
      parent: ref('S'),
      root: ref('S'),
    });
  }));

test('a counted value stays clear of those that the same write gives', () =>
  trial(async ({ write, put, read }) => {
    await write((model) => define(model, 'C', { n: ['int64', { autoIncrement: true }] }));
    await put([node('A', 'C', {}), node('B', 'C', { n: 1 }), node('C', 'C', {})]);
    expect(await read('C')).toEqual({ A: { n: 2 }, B: { n: 1 }, C: { n: 3 } });
  }));
