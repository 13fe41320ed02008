import { buildClientSchema, getIntrospectionQuery, parse, validate, validateSchema } from 'graphql';
import { describe, expect, it } from 'vitest';
import { coreView } from '#storage/model/schema/names.ts';
import { ApiModel } from './model.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import { starterQuery } from './starter.ts';
import { node, ref, sharedModel, view } from './testing/models.ts';

const DML = `
interface Thing { name: String, tags: [String] }
type Station implements Thing {
  name: String
  tags: [String]
  pumps: [Pump] @reverseDirectRelation(throughProperty: "station")
  firstPump: Pump @reverseDirectRelation(throughProperty: "station")
  spares: [Pump] @directRelation
  feeds: [Station] @relation(edgeSource: "Main")
  fedBy: [Station] @relation(type: {space: "plant", externalId: "Station.feeds"}, direction: INWARDS)
  outfall: Station @relation(type: {space: "plant", externalId: "Station.feeds"})
}
type Pump implements Thing {
  name: String
  tags: [String]
  station: Station
  spareFor: [Station] @reverseDirectRelation(throughProperty: "spares")
  head: Float
  serial: Int64
  serials: [Int64]
  duty: Duty
  installed: Timestamp
  serviced: Date
  notes: JSONObject
  remarks: [JSONObject]
  trips: [Timestamp]
  duties: [Duty]
  drawing: DirectRelation
  drawings: [DirectRelation]
  not: Boolean
  constructor: String
}
type Main @edge { metres: Float!, laidWith: Pump }
enum Duty { LEAD LAG }`;

const main = (id, from, to, metres, more = {}) => ({
  ...ref(id),
  type: ref('Station.feeds'),
  startNode: ref(from),
  endNode: ref(to),
  sources: metres ? [{ source: view('Main'), properties: { metres, ...more } }] : [],
});

const { run, respond, data, one, project } = sharedModel(DML, async (model) => {
  await model.writeNodes([
    node('Station', 'S1', { name: 'Riverside Road', spares: [ref('P3'), ref('gone'), ref('P1'), ref('P3')] }),
    node('Station', 'S2', { name: 'Old Mill', tags: ['river_2', 'Écluse'] }),
    node('Station', 'S3', { name: 'Wood-River' }),
    node('Pump', 'P1', {
      name: 'Lead',
      station: ref('S1'),
      head: 0.3,
      serial: 9007199254740993n,
      serials: [-9223372036854775808n, 5n],
      duty: 'LEAD',
      installed: '2020-06-01T12:00:00.250+02:00',
      serviced: '2024-02-29',
      notes: { seal: ['a', 1] },
      remarks: [{ a: 'x' }, { b: 2 }],
      trips: ['1969-12-31T23:59:59.999Z'],
      duties: ['LAG', 'LEAD'],
      drawing: ref('D1'),
      drawings: [ref('D2'), ref('D1')],
      not: true,
    }),
    node('Pump', 'P2', { name: "O'Lag", station: ref('S1'), head: 0.25, serial: 9007199254740992n, duty: 'LAG' }),
    node('Pump', 'P3', { station: ref('S2'), head: -0.05, serial: 9223372036854775807n, duty: 'LEAD' }),
    node('Pump', 'P4', { station: ref('gone') }),
    node('Pump', 'P5'),
    node(coreView('Asset'), 'site', { name: 'Site' }),
    node(coreView('Asset'), 'well', { parent: ref('site') }),
    node(coreView('Asset'), 'valve', { parent: ref('well') }),
  ]);
  await model.writeEdges([
    main('m1', 'S1', 'S3', 120, { laidWith: ref('P1') }),
    main('m2', 'S1', 'S2', 80),
    main('m3', 'S1', 'S3'),
    main('m4', 'S2', 'S3', 40),
  ]);
});

const ids = ({ items }) => items.map(({ externalId }) => externalId).join(' ');
const listed = async (field, ...rest) => ids(await one(`{ ${field} { items { externalId } } }`, ...rest));
const S1 = 'getStationById(instance: {space: "plant", externalId: "S1"})';

describe('values', () => {
  it('come in their own forms, an int64 with every digit', async () => {
    const fields = 'serial serials duty installed serviced notes not drawing { externalId } __typename';
    const { text } = await run(`{ listPump(first: 1) { items { ${fields} } } }`);
    expect(text).toContain(
      '{"serial":9007199254740993,"serials":[-9223372036854775808,5],"duty":"LEAD","installed":"2020-06-01T10:00:00.250Z",' +
        '"serviced":"2024-02-29","notes":{"seal":["a",1]},"not":true,"drawing":{"externalId":"D1"},"__typename":"Pump"}',
    );
  });

  it('come in lists', async () => {
    const filter = '{duties: {containsAll: [LEAD]}, trips: {containsAny: [-1]}}';
    expect((await one(`{ listPump(filter: ${filter}) { items { remarks trips duties } } }`)).items).toEqual([
      { remarks: [{ a: 'x' }, { b: 2 }], trips: ['1969-12-31T23:59:59.999Z'], duties: ['LAG', 'LEAD'] },
    ]);
  });

  it('are filtered by an int64 in a variable without rounding, and never enter the SQL', async () => {
    const query = 'query($f: _ListPumpFilter) { listPump(filter: $f) { items { externalId } } }';
    expect(ids(await one(query, '{"f": {"serial": {"eq": 9007199254740993}}}'))).toBe('P1');
    const { text, statements } = await run(query, { f: { name: { in: ["O'Lag", 'x\0\ud800'] } } });
    expect(ids(JSON.parse(text).data.listPump)).toBe('P2');
    expect(statements.join()).not.toContain('Lag');
  });
});

it.each([
  ['listThing', 'P1 P2 P3 P4 P5 S1 S2 S3'],
  ['listMain(filter: {startNode: {externalId: {eq: "S1"}}}, sort: {metres: ASC})', 'm2 m1'],
  ['listPump(filter: {serial: {gt: 9007199254740992}})', 'P1 P3'],
  ['listPump(filter: {serials: {containsAny: ["-9223372036854775808"]}})', 'P1'],
  ['listPump(filter: {duty: {eq: LEAD}, not_: {isNull: true}})', 'P3'],
  ['listPump(filter: {duty: {in: ["LAG"]}})', 'P2'],
  ['listPump(filter: {installed: {gte: "2020-06-01T10:00:00.250", lt: 1591005600251}})', 'P1'],
  ['listPump(filter: {serviced: {in: ["2024-02-29"]}, notes: {isNull: false}})', 'P1'],
  ['listPump(filter: {station: {externalId: {eq: "gone"}}})', 'P4'],
  ['listPump(filter: {station: {isNull: true}})', 'P5'],
  ['listPump(filter: {station: {name: {isNull: true}}})', ''],
  ['listPump(filter: {not: {station: {name: {prefix: "River"}}}})', 'P3 P4 P5'],
  ['listPump(filter: {station: {not: {name: {prefix: "River"}}}})', 'P3'],
  ['listPump(filter: {station: {not: {externalId: {eq: "S1"}}}})', 'P3 P4'],
  [
    'listPump(filter: {station: {or: [{isNull: true}, {externalId: {eq: "gone"}}, {name: {eq: "Old Mill"}}]}})',
    'P3 P4 P5',
  ],
  ['listPump(filter: {drawing: {externalId: {prefix: "D"}}, station: {}})', 'P1'],
  ['listStation(filter: {spares: {containsAll: [{space: "plant", externalId: "P1"}]}})', 'S1'],
  ['listPump(filter: {or: []})', ''],
  [`listPump(filter: {or: [${Array.from({ length: 40 }, (_, n) => `{head: {eq: ${n / 20}}}`)}]})`, 'P1 P2'],
  ['listPump(first: 0)', ''],
  [
    'getPumpById(instances: [{space: "plant", externalId: "P2"}, {space: "plant", externalId: "S1"}, {space: "plant", externalId: "P1"}])',
    'P1 P2',
  ],
  ['getPumpById(instances: [])', ''],
  ['searchStation(query: "RIVER*")', 'S3 S1 S2'],
  ['searchStation(query: "river", fields: [name], sort: {name: ASC})', 'S1 S3'],
  ['searchStation(query: "écl, mill")', 'S2'],
  ['searchStation(query: "side")', ''],
  ['searchStation(query: "2")', ''],
  ['searchStation(query: "*")', 'S1 S2 S3'],
])('%s gives %j', async (field, expected) => expect(await listed(field)).toBe(expected));

it('pages through a search in the order of its matches', async () => {
  const query =
    'query($c: String) { searchStation(query: "river", first: 2, after: $c) { items { externalId } pageInfo { endCursor hasNextPage hasPreviousPage } } }';
  const first = await one(query);
  const second = await one(query, { c: first.pageInfo.endCursor });
  expect([ids(first), ids(second)]).toEqual(['S3 S1', 'S2']);
  expect(second.pageInfo).toMatchObject({ hasNextPage: false, hasPreviousPage: true });
});

describe('relations', () => {
  it.each([
    ['pumps', 'P1 P2'],
    ['pumps(first: 2147483647)', 'P1 P2'],
    ['pumps(sort: {head: ASC}, first: 1)', 'P2'],
    ['spares', 'P3 P1 P3'],
    ['spares(sort: {externalId: ASC})', 'P1 P3 P3'],
    ['spares(filter: {name: {isNull: false}})', 'P1'],
    ['feeds', 'S2 S3 S3'],
    ['fedBy', ''],
  ])('%s of a station gives %j', async (field, expected) => {
    expect(ids((await one(`{ ${S1} { items { to: ${field} { items { externalId } } } } }`)).items[0].to)).toBe(
      expected,
    );
  });

  it('give each origin its own, and null where a single one leads to nothing in the view', async () => {
    const { listPump, listStation } = await data(`{
      listPump { items { station { externalId } spareFor { items { externalId } } drawings { items { externalId } } } }
      listStation { items { firstPump { externalId } outfall { externalId } fedBy { items { externalId } } } } }`);
    expect(
      listPump.items.map((pump) => [pump.station?.externalId, ids(pump.spareFor), ids(pump.drawings)].join()),
    ).toEqual(['S1,S1,D2 D1', 'S1,,', 'S2,S1,', ',,', ',,']);
    expect(
      listStation.items.map((it) => [it.firstPump?.externalId, it.outfall?.externalId, ids(it.fedBy)].join()),
    ).toEqual(['P1,S2,', 'P3,S3,S1', ',,S1 S2']);
  });

  it('show the properties of edges', async () => {
    const { items } = await one(
      `{ ${S1} { items { feeds { edges { externalId metres laidWith { name } node { name } } } } } }`,
    );
    expect(items[0].feeds.edges).toEqual([
      { externalId: 'm2', metres: 80, laidWith: null, node: { name: 'Old Mill' } },
      { externalId: 'm1', metres: 120, laidWith: { name: 'Lead' }, node: { name: 'Wood-River' } },
      { externalId: 'm3', metres: null, laidWith: null, node: { name: 'Wood-River' } },
    ]);
  });

  it.each([
    ['spares', 'P3 P1 P3'],
    ['feeds', 'S2 S3 S3'],
  ])('page through %s, in which a node comes twice', async (field, expected) => {
    const query = `query($c: String) { ${S1} { items { to: ${field}(first: 1, after: $c) { items { externalId } pageInfo { endCursor hasNextPage } } } } }`;
    const pages = [];
    do pages.push((await one(query, { c: pages.at(-1)?.pageInfo.endCursor })).items[0].to);
    while (pages.at(-1).pageInfo.hasNextPage && pages.length < 9);
    expect(pages.map(ids).join(' ')).toBe(expected);
  });

  it('take one statement for each level, however many instances it has', async () => {
    const { text, statements } = await run(`
      { listStation { items { pumps { items { ...Pump } } } } }
      fragment Pump on Pump { name station { feeds { items { name } } } station { name } spareFor @skip(if: true) { items { name } } }`);
    expect(JSON.parse(text).data.listStation.items[1].pumps.items).toEqual([
      { name: null, station: { name: 'Old Mill', feeds: { items: [{ name: 'Wood-River' }] } } },
    ]);
    expect(statements).toHaveLength(4);
  });

  it('follow the hierarchy of the core model', async () => {
    const prefix = '[{space: "plant", externalId: "site"}, {space: "plant", externalId: "well"}]';
    const query = `{ listCogniteAsset(filter: {path: {prefix: ${prefix}}}) { items { root { name } path { items { externalId } } children { items { externalId } } } } }`;
    const { items } = await one(query, {}, 'CogniteCore');
    expect(items.map((asset) => [asset.root.name, ids(asset.path), ids(asset.children)])).toEqual([
      ['Site', 'site well valve', ''],
      ['Site', 'site well', 'valve'],
    ]);
    expect(await listed('listCogniteAsset(filter: {parent: {parent: {name: {eq: "Site"}}}})', {}, 'CogniteCore')).toBe(
      'valve',
    );
  });
});

describe('aggregates', () => {
  it('count values, and add integers exactly', async () => {
    const { text } = await run(
      '{ aggregatePump { items { group count { externalId head station } sum { head serial } min { serial } max { head } } } }',
    );
    // 2^53 + 1, 2^53 and 2^63 - 1.
    expect(text).toContain(
      `{"group":null,"count":{"externalId":5,"head":3,"station":4},"sum":{"head":0.5,"serial":${2n ** 54n + 2n ** 63n}},"min":{"serial":9007199254740992},"max":{"head":0.3}}`,
    );
  });

  it('have one item over nothing', async () => {
    const { items } = await one(
      '{ aggregatePump(query: "none") { items { count { externalId } sum { head } avg { head serial } histogram(interval: 1) { head { count } } } } }',
    );
    expect(items).toEqual([
      { count: { externalId: 0 }, sum: { head: null }, avg: { head: null, serial: null }, histogram: { head: null } },
    ]);
  });

  it('put a value on the edge of a bin into that bin', async () => {
    const { items } = await one('{ aggregatePump { items { histogram(interval: 0.1) { head { start count } } } } }');
    expect(items[0].histogram.head).toEqual([-0.1, 0.2, 0.3].map((start) => ({ start, count: 1 })));
  });

  it('order and page their groups, nulls last', async () => {
    const query =
      'query($c: String) { aggregatePump(groupBy: [station, duty], first: 3, after: $c) { items { group avg { head } } pageInfo { endCursor } } }';
    const first = await one(query);
    const second = await one(query, { c: first.pageInfo.endCursor });
    expect([...first.items, ...second.items].map(({ group, avg }) => [group, avg.head])).toEqual([
      [{ station: ref('S1'), duty: 'LAG' }, 0.25],
      [{ station: ref('S1'), duty: 'LEAD' }, 0.3],
      [{ station: ref('S2'), duty: 'LEAD' }, -0.05],
      [{ station: ref('gone'), duty: null }, null],
      [{ station: null, duty: null }, null],
    ]);
  });
});

it.each(['Plant', 'CogniteCore'])(
  'lets a standard client learn the schema of %s, and runs its starter query',
  async (model) => {
    const everything = {
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
      oneOf: true,
    };
    const client = buildClientSchema(await data(getIntrospectionQuery(everything), {}, model));
    const schema = await project().read(readSchema);
    const starter = starterQuery(new ApiModel(schema.findDataModel(model), schema));
    expect([...validateSchema(client), ...validate(client, parse(starter))]).toEqual([]);
    expect((await one(starter, {}, model)).items.length).toBeGreaterThan(2);
  },
);

describe('a faulty query gives errors and no data', () => {
  const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join(' ');
  const nest = (count, open, inner, close) => open.repeat(count) + inner + close.repeat(count);
  const list = (args) => `{ listPump(${args}) { items { name } } }`;
  const withFilter = 'query($f: _ListPumpFilter) { listPump(filter: $f) { items { name } } }';

  it.each([
    ['{ listPump { items { haed } } }', 'Did you mean "head"?'],
    ['{ listPump {', 'Syntax Error'],
    ['# nothing', 'only blanks or comments'],
    ['mutation { x }', 'The API only reads'],
    ['query A { __typename } query B { __typename }', 'Must provide operation name'],
    ['{ getPumpById { items { name } } }', 'Give "instance'],
    [list('first: -1'), 'Give 0 or more'],
    [list('after: "abc"'), 'is not a cursor of this list'],
    [list('sort: {name: ASC, head: DESC}'), 'Sort by a list'],
    [list('filter: {name: {eq: null}}'), 'isNull: true'],
    [list('filter: {serial: {eq: 9223372036854775808}}'), 'not a whole number of 64 bits'],
    [list('filter: {serviced: {eq: "2023-02-29"}}'), 'is not a date'],
    [list('filter: {installed: {gt: "last week"}}'), 'is not a time'],
    ['{ aggregatePump { items { histogram(interval: 0) { head { count } } } } }', 'must be above 0'],
    [withFilter, 'The variables are not JSON', '{f: 1}'],
    [withFilter, 'Did you mean "name"', '{"f": {"nme": {}}}'],
    [`{ listStation { items { ${nest(15, 'feeds { items {', 'name', '} }')} } } }`, 'too deep'],
    [`{ ${nest(50_000, 'a {', 'b', '}')} }`, 'nested too deeply'],
    [list(`filter: ${nest(20_000, '{not: ', '{}', '}')}`), 'nested too deeply'],
    [withFilter, 'nested too deeply', `{"f": ${nest(20_000, '{"not": ', '{}', '}')}}`],
    [withFilter, 'too costly', `{"f": {"or": [${Array(2000).fill('{"name": {"eq": "x"}}')}]}}`],
    [
      `{ ...F0 } ${repeat(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)} fragment F40 on Query { __typename }`,
      'too large',
    ],
    [`{ ...F0 } ${repeat(5000, (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`, 'too deep'],
    ['{ ...A } fragment A on Query { ...A }', 'within itself'],
    [`{ ${repeat(200, (n) => `a${n}: listPump { items { name } }`)} }`, 'too costly'],
    [`{ ${repeat(30_000, () => '__typename')} }`, 'too large'],
    [`{ ${repeat(1400, () => '__typename')} }`, 'too costly'],
    [`{ __schema { types { ${nest(4, 'fields { type {', 'name', '} }')} } } }`, 'introspection depth'],
  ])('case %#, before anything is read', async (query, message, variables) => {
    const { text, statements } = await run(query, variables);
    expect(JSON.parse(text)).toEqual({
      errors: [expect.objectContaining({ message: expect.stringContaining(message) })],
    });
    expect(statements).toEqual([]);
  });

  it('names its place, or the model that was meant', async () => {
    expect((await respond(`\n${list('first: -1')}`)).errors[0].locations).toEqual([{ line: 2, column: 3 }]);
    expect((await respond('{ __typename }', {}, 'Plnt')).errors[0].message).toContain('Did you mean "Plant"?');
  });

  it('when it has a cursor of another order', async () => {
    const { pageInfo } = await one('{ listPump(first: 1, sort: {head: ASC}) { pageInfo { endCursor } } }');
    expect((await respond(list(`sort: {head: DESC}, after: "${pageInfo.endCursor}"`))).errors).toHaveLength(1);
  });
});
