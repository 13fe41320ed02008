import { expect, test } from 'vitest';
import { container, define, mapping, node, ref, sharedProject, v1 } from '../testing/model.ts';
import { removeDefinitions } from './remove.ts';
import { Schema } from './schema.ts';

const trial = sharedProject();
const view = (externalId, more = {}) => ({ ...v1(externalId), properties: {}, ...more });
const unique = { constraints: { one: { constraintType: 'uniqueness', properties: ['a'] } } };
const reverse = {
  connectionType: 'multi_reverse_direct_relation',
  source: v1('C'),
  through: { source: ref('C'), identifier: 'a' },
};

test.each([
  ['Space', { space: '1a' }, 'cannot name a space'],
  ['Space', { space: `a${'b'.repeat(43)}` }, 'cannot name a space'],
  ['Space', { space: 'cdf_mine' }, 'read-only'],
  ['Container', { ...container('D', {}), space: 'cdf_cdm' }, 'read-only'],
  ['Container', { ...container('D', {}), space: 'site' }, 'There is no space "site"'],
  ['Container', container('D-1', {}), 'cannot name a container'],
  ['Container', container('PageInfo', {}), 'reserved'],
  ['Container', container('D', { externalId: 'text' }), 'reserved'],
  ['Container', container('D', { a: ['text', { autoIncrement: true }] }), 'only a single integer'],
  ['Container', container('D', { a: ['int32', { defaultValue: 'x' }] }), 'The default of "a"'],
  ['Container', container('D', { b: 'text' }, unique), 'names "a", which is no property'],
  ['Container', container('D', {}, { indexes: { i: { indexType: 'btree', properties: ['a'] } } }), 'The index "i"'],
  ['Container', container('C', {}), 'cannot lose its property "a"'],
  ['Container', container('C', { a: 'text[]' }), 'from text to text[]'],
  ['Container', container('C', { a: 'text' }, { usedFor: 'all' }), 'cannot change "usedFor"'],
  ['View', view('Float'), 'reserved'],
  ['View', view('V', { implements: [v1('V')] }), 'would implement itself'],
  ['View', view('V', { implements: [{ ...v1('C'), version: '2' }] }), 'Did you mean "s:C/v1"?'],
  ['View', view('V', { properties: { x: mapping('C', 'A') } }), 'no property "A". Did you mean "a"?'],
  ['View', view('V', { properties: { x: { ...mapping('C', 'a'), source: v1('C') } } }), 'only a direct relation'],
  ['View', view('V', { properties: { x: reverse } }), 'no direct relation'],
  ['View', view('V', { filter: { equal: {} } }), 'Did you mean "equals"?'],
  ['View', view('V', { filter: { exists: { property: ['s', 'C', 'b'] } } }), 'no property "b"'],
  ['DataModel', { ...v1('M'), views: [v1('Asset', 'cdf_core'), v1('Asset')] }, 'one externalId'],
])('applying a bad %s says where, and why (%#)', (kind, definition, message) =>
  trial(async ({ write }) => {
    await write((model) => define(model, 'C', { a: 'text' }));
    const error = await write((model) => model[`apply${kind}`](definition, 'x.yaml:3')).catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect(error.message).toMatch(/^x\.yaml:3: /);
  }),
);

test('definitions come in any order, and say whether they changed', () =>
  trial(async ({ write }) => {
    const apply = (name, properties) => async (model) => [
      await model.applyDataModel({ ...v1('M', 't'), views: [v1('V', 't')] }),
      await model.applyView({ ...v1('V', 't'), properties }),
      await model.applyContainer({ ...container('C', { a: 'text' }), space: 't', name }),
      await model.applySpace({ space: 't' }),
    ];
    const mapped = { a: mapping('C', 'a', 't') };
    expect((await write(apply('one', mapped))).result).toEqual(['created', 'created', 'created', 'created']);
    expect((await write(apply('one', mapped))).result).toEqual(['unchanged', 'unchanged', 'unchanged', 'unchanged']);
    expect(await write(apply('two', {}))).toEqual({
      result: ['unchanged', 'changed', 'changed', 'unchanged'],
      warnings: [expect.stringContaining('"t:V/v1" loses "a"')],
    });
  }));

test.each([
  [container('C', { a: 'text', b: ['text', { nullable: false }] }), '"b" of the container "s:C" is required'],
  [container('C', { a: 'text' }, unique), 'the same "a" as "B"'],
  [container('C', { a: ['text', { of: { maxTextSize: 2 } }] }), 'at most 2 bytes'],
])('a new rule that stored rows break is refused (%#)', (changed, message) =>
  trial(async ({ write, put }) => {
    await write((model) => define(model, 'C', { a: 'text' }));
    await put([node('A', 'C', { a: 'same' }), node('B', 'C', { a: 'same' })]);
    await expect(write((model) => model.applyContainer(changed))).rejects.toThrow(message);
  }),
);

test('a view wins over what it implements, and a later parent over an earlier one', () => {
  const declaring = (name, parents, properties) =>
    view(name, {
      implements: parents.map((parent) => v1(parent)),
      properties: Object.fromEntries(properties.map((key) => [key, mapping('X', 'x')])),
    });
  const schema = Schema.of({
    containers: [container('X', { x: 'text' })],
    views: [
      declaring('A', ['B'], ['a']),
      declaring('B', ['C', 'D'], ['a', 'b']),
      declaring('C', [], ['a', 'b', 'c', 'd']),
      declaring('D', [], ['a', 'b', 'd']),
      declaring('E', ['B', 'C'], ['D']),
    ],
  });
  const winners = (name) =>
    [...schema.findView(name).properties.values()].map(({ declaredBy }) => declaredBy.externalId).join('');
  expect(schema.findView('A').ancestors.map(({ externalId }) => externalId)).toEqual(['B', 'D', 'C']);
  expect(winners('A')).toBe('ABCD');
  expect(winners('E')).toBe('BBCDE');
  expect(new Set(schema.findView('E').mapped.map(({ column }) => column.toLowerCase())).size).toBe(5);
});

test('a name means the last version deployed, and needs its space where two have it', () => {
  const schema = Schema.of({
    views: [{ ...view('P'), version: '9' }, view('P'), view('Q'), { ...view('Q'), space: 't' }, view('Asset')],
  });
  expect(schema.findView('P').version).toBe('v1');
  expect(schema.findView('s:P/9').version).toBe('9');
  expect(schema.findView('Asset').space).toBe('s');
  expect(() => schema.findView('Q')).toThrow('The spaces s and t each have a view "Q"');
});

test('a definition can be deleted once nothing needs it', () =>
  trial(async ({ sql, write, put }) => {
    await write((model) => define(model, 'C', { a: 'text' }));
    await put(node('A', 'C', { a: 'x' }));
    await expect(removeDefinitions(sql, 'space', ['s'])).rejects.toThrow('holds 1 node');
    await expect(removeDefinitions(sql, 'space', ['weir'])).rejects.toThrow('part of every project');
    await expect(removeDefinitions(sql, 'view', ['CogniteAsset'])).rejects.toThrow('read-only');
    await removeDefinitions(sql, 'view', ['C']);
    expect(await removeDefinitions(sql, 'container', ['C'])).toEqual({ ids: ['s:C'], rows: 1 });
    await write((model) => model.delete('node', [ref('A')]));
    await write((model) => define(model, 'D', { a: 'text' }));
    await expect(removeDefinitions(sql, 'space', ['s'])).rejects.toThrow(
      'needed by the container "s:D" and the view "s:D/v1"',
    );
  }));
