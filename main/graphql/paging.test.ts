// Filters, sorting and paging against a plain model in memory.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { node, ref, sharedModel } from './testing/models.ts';

const SEED = 4711;
// Few values, so that there are many ties. In UTF-16 the last two texts would sort the other way.
const POOLS = {
  name: ['', 'a', 'ab', 'B', "it's", '\uffee', '😀'],
  head: [-1.5, 0, 0.1 + 0.2, 0.3, 1e21],
  serial: ['-3', '9007199254740992', '9007199254740993'],
  at: ['1969-12-31T23:59:59.999Z', '2025-03-09T08:00:00.000Z', '2025-03-09T08:00:00.001Z'],
  on: [false, true],
};
const from = (name) => fc.constantFrom(...POOLS[name]);
const tags = fc.array(fc.constantFrom('x', 'y', 'z'), { maxLength: 3 });
const maybe = (value) => fc.option(value, { freq: 4 });
const values = fc.record({
  ...Object.fromEntries(Object.keys(POOLS).map((name) => [name, maybe(from(name))])),
  tags: maybe(tags),
  owner: maybe(fc.constantFrom('n0', 'n2', 'n4', 'nowhere')),
});
const ROWS = fc.sample(values, { seed: SEED, numRuns: 36 }).map((row, index) => ({
  ...row,
  space: index % 3 === 1 ? 'annex' : 'plant',
  externalId: `n${index % 3 === 1 ? index - 1 : index}`,
}));

const { one } = sharedModel(
  `type Row { name: String, head: Float, serial: Int64, at: Timestamp, on: Boolean, tags: [String], owner: Row,
    owned: [Row] @reverseDirectRelation(throughProperty: "owner") }`,
  (model) =>
    model.writeNodes(
      ROWS.map(({ space, externalId, owner, ...row }) =>
        node('Row', externalId, { ...row, owner: owner && ref(owner) }, space),
      ),
    ),
);

function compare(name, a, b) {
  if (name === 'serial') return Number(BigInt(a) - BigInt(b));
  return typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : Number(a) - Number(b);
}

function holds(name, value, operator, operand) {
  if (operator === 'isNull') return (value === null) === operand;
  if (value === null) return false;
  const tests = {
    eq: () => value === operand,
    in: () => operand.includes(value),
    prefix: () => [...operand].every((part, index) => [...value][index] === part),
    gt: () => compare(name, value, operand) > 0,
    gte: () => compare(name, value, operand) >= 0,
    lt: () => compare(name, value, operand) < 0,
    lte: () => compare(name, value, operand) <= 0,
    containsAny: () => operand.some((tag) => value.includes(tag)),
    containsAll: () => operand.every((tag) => value.includes(tag)),
  };
  return tests[operator]();
}

function passes(row, filter) {
  return Object.entries(filter).every(([key, given]) => {
    if (key === 'and') return given.every((inner) => passes(row, inner));
    if (key === 'or') return given.some((inner) => passes(row, inner));
    if (key === 'not') return !passes(row, given);
    if (key !== 'owner') {
      return Object.entries(given).every(([operator, operand]) => holds(key, row[key], operator, operand));
    }
    const owner = ROWS.find(({ space, externalId }) => space === 'plant' && externalId === row.owner);
    return owner !== undefined && passes(owner, given);
  });
}

function expected(rows, filter, sort) {
  const keys = [...sort.flatMap(Object.entries), ['space', 'ASC'], ['externalId', 'ASC']];
  const by = ([name, direction], a, b) =>
    a[name] === null || b[name] === null
      ? Number(a[name] === null) - Number(b[name] === null)
      : compare(name, a[name], b[name]) * (direction === 'ASC' ? 1 : -1);
  return rows
    .filter((row) => passes(row, filter))
    .sort((a, b) => keys.map((key) => by(key, a, b)).find(Boolean) ?? 0)
    .map(({ space, externalId }) => ({ space, externalId }));
}

const keyed = (name, value) => value.map((inner) => ({ [name]: inner }));
const test = (name, operators, operand) =>
  keyed(name, fc.oneof(...operators.map((operator) => keyed(operator, operand))));
const leaf = fc.oneof(
  ...Object.keys(POOLS).flatMap((name) => [
    test(name, ['eq'], from(name)),
    test(name, ['in'], fc.array(from(name), { maxLength: 60 })),
  ]),
  ...[...Object.keys(POOLS), 'tags'].map((name) => test(name, ['isNull'], fc.boolean())),
  ...['head', 'serial', 'at'].map((name) => test(name, ['gt', 'gte', 'lt', 'lte'], from(name))),
  test('name', ['prefix'], from('name')),
  { weight: 3, arbitrary: test('tags', ['containsAny', 'containsAll', 'prefix'], tags) },
);
const filterOf = (depth) =>
  depth === 0
    ? leaf
    : fc.oneof(
        leaf,
        keyed('not', filterOf(depth - 1)),
        keyed('or', fc.array(filterOf(depth - 1), { minLength: 1, maxLength: 3 })),
        keyed('and', fc.array(filterOf(depth - 1), { minLength: 1, maxLength: 2 })),
        keyed('owner', filterOf(depth - 1)),
        fc.tuple(filterOf(depth - 1), leaf).map(([a, b]) => ({ ...a, ...b })),
      );
const sorts = fc.array(
  fc
    .tuple(fc.constantFrom(...Object.keys(POOLS), 'externalId'), fc.constantFrom('ASC', 'DESC'))
    .map((key) => Object.fromEntries([key])),
  { maxLength: 3 },
);

const VARIABLES = 'query($filter: _ListRowFilter, $sort: [_RowSort!], $first: Int, $after: String)';
const PAGE =
  '(filter: $filter, sort: $sort, first: $first, after: $after) { items { space externalId } pageInfo { hasNextPage endCursor } }';

it.each([
  ['a list', ROWS, `listRow${PAGE}`, (answer) => answer, 80, 20],
  [
    'a relation',
    ROWS.filter(({ owner }) => owner === 'n2'),
    `listRow(filter: {space: {eq: "plant"}, externalId: {in: ["n0", "n2"]}}) { items { owned${PAGE} } }`,
    (answer) => answer.items[1].owned,
    15,
    5,
  ],
])('pages through %s with neither a gap nor a repeat', async (_, rows, field, pageIn, numRuns, largest) => {
  const property = fc.asyncProperty(
    fc.oneof(fc.constant({}), filterOf(2), filterOf(3)),
    sorts,
    fc.integer({ min: 2, max: largest }),
    async (filter, sort, first) => {
      const left = expected(rows, filter, sort);
      let after;
      do {
        const { items, pageInfo } = pageIn(await one(`${VARIABLES} { ${field} }`, { filter, sort, first, after }));
        expect(items).toEqual(left.splice(0, first));
        expect(pageInfo.hasNextPage).toBe(left.length > 0);
        after = pageInfo.endCursor;
      } while (left.length > 0);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns });
});
