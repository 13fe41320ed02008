import { describe, expect, it } from 'vitest';
import { coreView } from '#storage/model/schema/names.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { Schema } from '#storage/model/schema/schema.ts';
import { lacksShared } from '#testing/shared.ts';
import { compileDml } from './compile.ts';
import { printDml } from './print.ts';
import { dmlExamples } from './testing/examples.ts';

const id = (externalId, version = '1', space = 'plant') => ({ space, externalId, version });
const box = (externalId, space = 'plant') => ({ space, externalId });
const mapped = (container, property, more = {}) => ({
  container: box(container),
  containerPropertyIdentifier: property,
  ...more,
});

function deploy(dml, model = id('A'), before = Schema.of()) {
  const compiled = compileDml(dml, model, before, 'm.graphql');
  return { ...compiled, schema: before.with({ ...compiled, dataModels: [compiled.dataModel] }) };
}

function expectNoChange(dml, model, schema) {
  const { containers, views, dataModel } = compileDml(dml, model, schema);
  for (const container of containers) expect(container).toEqual(schema.container(container));
  for (const view of views) expect(view).toEqual(schema.view(view));
  expect(dataModel).toEqual(schema.dataModel(model));
  return views.map(({ externalId }) => externalId);
}

const PLANT = `
"""
Anything with a tag plate.
@name Tagged thing
"""
interface Tagged { "On the plate" tag: String! @default(value: "none"), site: Site }
interface Site { name: String, depth: Float @unit(externalId: "length:ft", sourceUnit: "FT") }
type Station implements Site @container(
  indexes: [{identifier: "byCode", fields: ["code"], cursorable: true}]
  constraints: [
    {identifier: "oneCode", constraintType: UNIQUENESS, fields: ["code"]}
    {identifier: "isSite", constraintType: REQUIRES, require: {space: "plant", externalId: "Site"}}
  ]
) {
  name: String
  depth: Float
  code: Int64 @default(value: "9007199254740993")
  pumps: [Pump] @reverseDirectRelation(throughProperty: "site")
  spares: [Pump] @directRelation
  feeds: [Station] @relation(edgeSource: "Main")
  fedBy: [Station] @relation(type: {space: "plant", externalId: "Station.feeds"}, direction: INWARDS)
  lead: Pump @relation
}
type Pump implements Tagged { tag: String!, site: Station, state: State @default(value: "DUTY"), flows: [TimeSeries] }
type Big implements Tagged @view(version: "7", rawFilter: {prefix: {property: ["node", "externalId"], value: "B"}}) {
  tag: String!
  site: Site
}
type Main @edge { metres: Float32, laid: Date }
type Plate @readonly { text: String @mapping(container: "Tagged", property: "tag") }
enum State { "Runs first" DUTY STANDBY }`;

describe('compiling', () => {
  const { schema, containers, dataModel, warnings } = deploy(PLANT);

  it('makes a view of each type, and a container of the fields that it stores itself', () => {
    expect(warnings).toEqual([]);
    expect(dataModel.views.map(idOf).join(' ')).toBe(
      'plant:Tagged/1 plant:Site/1 plant:Station/1 plant:Pump/1 plant:Big/7 plant:Main/1 plant:Plate/1',
    );
    expect(containers.map((one) => `${one.usedFor} ${one.externalId}: ${Object.keys(one.properties)}`)).toEqual([
      'node Tagged: tag,site',
      'node Site: name,depth',
      'node Station: code,spares',
      'node Pump: state,flows',
      'edge Main: metres,laid',
    ]);
  });

  it('reads labels, defaults, units, enums, indexes and constraints', () => {
    expect(schema.view(id('Tagged'))).toMatchObject({
      name: 'Tagged thing',
      description: 'Anything with a tag plate.',
    });
    expect(schema.container(box('Tagged')).properties.tag).toEqual({
      description: 'On the plate',
      type: { type: 'text', list: false },
      nullable: false,
      defaultValue: 'none',
    });
    expect(schema.container(box('Site')).properties.depth.type.unit).toEqual({
      externalId: 'length:ft',
      sourceUnit: 'FT',
    });
    expect(schema.container(box('Pump')).properties.state.type.values).toEqual({
      DUTY: { description: 'Runs first' },
      STANDBY: {},
    });
    expect(schema.container(box('Station'))).toMatchObject({
      properties: { code: { defaultValue: '9007199254740993' }, spares: { type: { type: 'direct', list: true } } },
      indexes: { byCode: { indexType: 'btree', properties: ['code'], cursorable: true } },
      constraints: {
        oneCode: { constraintType: 'uniqueness', properties: ['code'] },
        isSite: { constraintType: 'requires', require: box('Site') },
      },
    });
  });

  it('makes each kind of relation, and narrows an inherited one', () => {
    const edges = { connectionType: 'multi_edge_connection', type: box('Station.feeds'), source: id('Station') };
    expect(schema.view(id('Station')).properties).toEqual({
      code: mapped('Station', 'code'),
      pumps: {
        connectionType: 'multi_reverse_direct_relation',
        source: id('Pump'),
        through: { source: id('Pump'), identifier: 'site' },
      },
      spares: mapped('Station', 'spares', { source: id('Pump') }),
      feeds: { ...edges, direction: 'outwards', edgeSource: id('Main') },
      fedBy: { ...edges, direction: 'inwards' },
      lead: {
        connectionType: 'single_edge_connection',
        type: box('Station.lead'),
        source: id('Pump'),
        direction: 'outwards',
      },
    });
    expect(schema.view(id('Pump')).properties.site).toEqual(mapped('Tagged', 'site', { source: id('Station') }));
  });

  it('changes nothing the second time, and reads a file as Windows saves it', () => {
    expectNoChange(`\uFEFF${PLANT.replaceAll('\n', '\r\n')}`, id('A'), schema);
  });

  it('lets two models add to one view without undoing each other', () => {
    const first = 'type Valve { size: Int, maker: String }';
    const second = 'type Valve { size: Int, turns: Int }';
    const both = deploy(second, id('B'), deploy(first).schema).schema;
    expect([...both.resolve(id('Valve')).properties.keys()]).toEqual(['size', 'maker', 'turns']);
    expectNoChange(first, id('A'), both);
    expectNoChange(second, id('B'), both);
  });

  it('imports from the core model with fewer fields, and brings along what that leads to', () => {
    const { views, dataModel: model } = deploy(`
      interface CogniteAsset @import(dataModel: {space: "cdf_cdm", externalId: "CogniteCore", version: "v1"}) { name: String }
      type Tank implements CogniteAsset { name: String, parent: Tank, unit: CogniteUnit }`);
    expect(views).toHaveLength(1);
    expect(views[0].properties.parent).toMatchObject({
      containerPropertyIdentifier: 'assetHierarchy_parent',
      source: id('Tank'),
    });
    expect(model.views).toContainEqual(coreView('TimeSeries'));
  });

  const valves = deploy('type Valve { tag: String!, size: Int }', id('Valves')).schema;
  it.each([
    ['type A {\n  x: Strng\n}', '2:6: There is no type "Strng". Did you mean "String"?'],
    ['type A { x: DateTime }', '1:13: There is no type "DateTime". Did you mean "Timestamp"?'],
    ['type A { x: Int', '1:16: Syntax Error'],
    ['union U = A | B', '1:1: DML has no "union"'],
    ['input I { x: Int }', '1:1: DML has no "input"'],
    ['type A { x: Int } extend type A { y: Int }', '1:19: DML has no "extend"'],
    ['type A { x(n: Int): Int }', '1:12: A field takes no arguments'],
    ['type A { x: [[Int]] }', '1:14: A list cannot hold lists'],
    ['type A { x: Int x: Int }', '1:17: "x" is given twice'],
    ['type A { externalId: String }', '1:10: "externalId" is reserved'],
    ['type File { x: Int }', '1:6: The name "File" is reserved'],
    ['type A { x: Int @defualt(value: "1") }', '1:17: There is no directive "@defualt". Did you mean "@default"?'],
    ['type A { x: Int @default(value: "1.5") }', '1:17: The default "1.5" is no Int.'],
    ['type A @view(verison: "1") { x: Int }', '1:14: @view has no argument "verison". Did you mean "version"?'],
    ['type A { x: [A] @relation(direction: INWARD) }', 'Did you mean the enum value "INWARDS"'],
    ['type A { x: Int } type B implements A { x: Int }', '1:37: Only an interface can be implemented'],
    [
      'interface A { x: Int } type B implements A { y: Int }',
      '1:42: A type repeats the fields that it inherits. Add "x"',
    ],
    ['interface A { x: Int } type B implements A { x: Float }', '1:49: "x" is Int in its interface'],
    ['interface A { x: A } type C { y: Int } type B implements A { x: C }', '"x" leads to "A" in its interface'],
    ['interface A { x: Int } type B implements A { x: Int @mapping(container: "A") }', '1:53: "x" is inherited'],
    ['interface A { xs: [A] } type B implements A { xs: [A] @relation(direction: INWARDS) }', 'is another relation'],
    ['interface A implements B { x: Int } interface B implements A { x: Int }', 'would implement itself'],
    ['type A { n: Int, xs: [A] @reverseDirectRelation(throughProperty: "n") }', '"n" is no direct relation'],
    ['type A @view(rawFilter: {equal: {}}) { x: Int }', '1:8: There is no filter "equal". Did you mean "equals"?'],
    ['type A @container(indexes: [{identifier: "i", fields: ["siz"]}]) { size: Int }', 'Did you mean "size"?'],
    ['type Valve { tag: String!, size: Float }', '1:34: "size" is Int in the container "plant:Valve"'],
    ['type Valve { size: Int }', '1:6: "Valve" leaves out "tag"'],
    ['type Valve @view(version: "1") { tag: String! }', '1:6: This leaves out "size"'],
    ['type Valve @view(version: "1") { tag: String!, size: Int, more: Int }', 'An import cannot add fields'],
    ['type Valve @view(version: "1") { name: String! @mapping(property: "tag") }', 'An import cannot use @mapping'],
    ['type Valve @view(space: "other", version: "1") { tag: String! }', '1:12: There is no view "other:Valve/1"'],
    ['type V { tag: String @mapping(container: "Valve", property: "tga") }', 'Did you mean "tag"?'],
    ['type V { tag: Int @mapping(container: "Valve") }', '"tag" is String! in the container that it maps'],
    [`type A { x: ${'['.repeat(9000)}Int }`, 'nested too deeply'],
  ])('refuses mistake %# at its place', (dml, message) => {
    expect(() => deploy(dml, id('B'), valves)).toThrow(/^\d/.test(message) ? `m.graphql:${message}` : message);
  });
});

describe('printing', () => {
  it('gives DML that makes the same model in an empty project', () => {
    const original = deploy(PLANT);
    const printed = printDml(original.dataModel, original.schema);
    const again = deploy(printed);
    expect(again.containers).toEqual(original.containers);
    // A label that a view took from its container is now its own.
    const shown = ({ views, schema }) => views.map((view) => [view.filter, schema.resolve(view).properties]);
    expect(shown(again)).toEqual(shown(original));
    expect(again.dataModel.views).toEqual(original.dataModel.views);
  });

  it('prints the core model as imports, which another model can take as they are', () => {
    const schema = Schema.of();
    const core = schema.findDataModel('CogniteCore');
    const printed = printDml(core, schema);
    expect(printed).toContain('  path: [CogniteAsset]');
    expectNoChange(printed, core, schema);
    expect(deploy(printed)).toMatchObject({ views: [], dataModel: { views: core.views } });
  });

  it('keeps what DML cannot say, and imports a view that it cannot define', () => {
    const text = { type: { type: 'text', list: false, maxTextSize: 20 }, nullable: true, immutable: true };
    const views = [
      {
        ...id('Asset'),
        description: '"Odd" \\ text\n\n with """ in it',
        implements: [id('Asset', 'v1', 'cdf_core')],
        properties: { serial: mapped('Asset', 'serial'), alias: mapped('Odd', 'x-y') },
      },
      { ...id('Odd'), properties: { 'x-y': mapped('Odd', 'x-y') } },
      { ...id('Well', '3'), implements: [coreView('Asset')], properties: { serial: mapped('Asset', 'serial') } },
    ];
    const model = { ...id('M'), views: [id('Asset'), id('Odd'), id('Well', '3'), coreView('Equipment')] };
    const schema = Schema.of({
      containers: [
        {
          ...box('Asset'),
          usedFor: 'all',
          properties: { serial: { ...text, description: 'Stamped\n' }, unused: text },
        },
        { ...box('Odd'), usedFor: 'node', properties: { 'x-y': text } },
      ],
      views,
      dataModels: [model],
    });
    expect(expectNoChange(printDml(model, schema), model, schema)).toEqual(['Asset', 'Well']);
  });
});

describe.skipIf(lacksShared('reference'))('the examples of the document on reusing types', () => {
  const containersOf = (schema, view) => schema.resolve(view).containers;

  it('are all tried here', () => expect(dmlExamples()).toHaveLength(8));

  it('stores inherited fields once', () => {
    const { schema } = deploy(dmlExamples()[0]);
    expect(Object.keys(schema.container(box('Actor')).properties)).toEqual(['didWinOscar']);
    expect(containersOf(schema, id('Actor'))).toEqual(['plant:Person', 'plant:Actor']);
  });

  it('shares a type by name, through the same view or a new version', () => {
    const [, a, b, c] = dmlExamples();
    const { schema } = deploy(a);
    expect(deploy(b, id('B'), schema).views).toEqual([schema.view(id('Person'))]);
    expect(containersOf(deploy(b, id('B', '2'), schema).schema, id('Person', '2'))).toEqual(['plant:Person']);
    expect(deploy(c, id('C', '3'), schema)).toMatchObject({
      containers: [],
      views: [],
      dataModel: { views: [id('Person')] },
    });
  });

  it('imports and renames across spaces', () => {
    const [movies, imported, renamed, renamedHere] = dmlExamples().slice(4);
    const { schema } = deploy(movies, id('Movies', '1', 'MovieDM'));
    expect(deploy(imported, id('Mine', '1', 'MySpace'), schema)).toMatchObject({
      views: [],
      dataModel: { views: [id('Person', '1', 'MovieDM')] },
    });
    for (const [dml, space] of [
      [renamed, 'MySpace'],
      [renamedHere, 'MovieDM'],
    ]) {
      const made = deploy(dml, id('Mine', '1', space), schema);
      expect(containersOf(made.schema, id('Person2', '1', space))).toEqual(['MovieDM:Person', `${space}:Person2`]);
      expect(made.warnings).toEqual([
        expect.stringContaining('@mapping(space: "MovieDM", container: "Person", property: "age")'),
      ]);
    }
  });
});
