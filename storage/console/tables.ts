/** The tables that the console offers. Each is only a query, so nothing is stored for it. */
import { didYouMean, listed, quoted } from '#core/text.ts';
import { quoteName } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { readSchema, type Schema } from '../model/schema/schema.ts';
import type { View } from '../model/schema/types.ts';
import { isBuiltInSpace } from '../model/schema/references.ts';
import { REFERENCE, instancesSql, sqlTypeOf, viewSql } from '../model/view-sql.ts';
import { typeName, typedRows } from '../raw/columns.ts';
import { readRawTables, type RawTable } from '../raw/tables.ts';

type Column = [name: string, type: string, sql?: string];

export interface ConsoleTable {
  group: 'Project' | 'RAW' | 'Views' | 'Core views';
  /** Its whole name. A query may leave out the leading parts where only one table fits. */
  path: string[];
  /** Another whole name for it. */
  synonym?: string[];
  note?: string;
  columns: { name: string; type: string }[];
  sql(): string;
}

function table(
  group: ConsoleTable['group'],
  path: string[],
  columns: Column[],
  from: () => string,
  note?: string,
): ConsoleTable {
  const list = columns.map(([name, , sql]) => `${sql ?? quoteName(name)} AS ${quoteName(name)}`).join(', ');
  return {
    group,
    path,
    note,
    columns: columns.map(([name, type]) => ({ name, type })),
    sql: () => `SELECT ${list} FROM ${from()}`,
  };
}

const own = (name: string, note: string, from: () => string, columns: Column[]): ConsoleTable =>
  table('Project', [name], columns, from, note);
const time = (name: string, milliseconds: string): Column => [name, 'TIMESTAMP', `epoch_ms(${milliseconds})`];

const IDENTITY: Column[] = [
  ['space', 'VARCHAR'],
  ['externalId', 'VARCHAR'],
];
const ENDS: Column[] = [
  ['startNode', REFERENCE],
  ['endNode', REFERENCE],
];
const TIMES: Column[] = [
  ['createdTime', 'TIMESTAMP'],
  ['lastUpdatedTime', 'TIMESTAMP'],
];
const CORE_ASSET = { space: 'cdf_cdm', externalId: 'CogniteAsset', version: 'v1' };

function projectTables(schema: Schema): ConsoleTable[] {
  const assets = (): string =>
    `(${viewSql(schema, CORE_ASSET, { properties: ['name', 'description', 'parent', 'root', 'path'] })})`;
  return [
    own('assets', 'The hierarchy. Typed properties are in the views.', assets, [
      ['id', 'VARCHAR', '"externalId"'],
      ['space', 'VARCHAR'],
      ['name', 'VARCHAR'],
      ['description', 'VARCHAR'],
      ['parent', 'VARCHAR', 'parent."externalId"'],
      ['root', 'VARCHAR', 'root."externalId"'],
      ['path', 'VARCHAR[]', 'list_transform(path, lambda step: step."externalId")'],
    ]),
    own('links', 'Which series has which role on which asset.', () => 'main.links JOIN main.nodes ON key = asset', [
      ['asset', 'VARCHAR', 'external_id'],
      ['space', 'VARCHAR'],
      ['role', 'VARCHAR'],
      ['series', 'VARCHAR'],
    ]),
    own(
      'series',
      'Stored series, without virtual parameters. The count and times are of good samples.',
      () => 'main.series',
      [
        ['id', 'VARCHAR'],
        ['kind', 'VARCHAR'],
        ['unit', 'VARCHAR'],
        ['count', 'BIGINT', 'good_count'],
        time('first', 'first_good'),
        time('last', 'last_good'),
      ],
    ),
    own(
      'samples',
      'As imported: no correction is applied. Times are UTC.',
      () => 'main.samples JOIN main.series ON key = series',
      [
        ['series', 'VARCHAR', 'id'],
        time('time', 't'),
        ['raw_value', 'DOUBLE', 'v'],
        ['raw_text', 'VARCHAR', 'text'],
        ['good', 'BOOLEAN', 'q = 0'],
      ],
    ),
    own(
      'corrections',
      'What trends and exports apply to the samples from start_time until end_time.',
      () => 'main.corrections',
      [
        ['id', 'INTEGER'],
        ['series', 'VARCHAR'],
        time('start_time', 't_from'),
        time('end_time', 't_to'),
        ['action', 'VARCHAR'],
        ['factor', 'DOUBLE'],
        ['source', 'VARCHAR'],
        ['reason', 'VARCHAR'],
      ],
    ),
    own('nodes', 'Every node of the data model.', () => `(${instancesSql('node')})`, [
      ...IDENTITY,
      ['type', REFERENCE, '_type'],
      ...TIMES,
    ]),
    own('edges', 'Every edge of the data model.', () => `(${instancesSql('edge')})`, [
      ...IDENTITY,
      ['type', REFERENCE, '_type'],
      ...ENDS,
      ...TIMES,
    ]),
  ];
}

function rawTable({ key, dbName, tableName, columns }: RawTable): ConsoleTable {
  const cells = columns.map(({ name, type }, at): Column => [
    name,
    type === 'STRING' ? 'VARCHAR' : typeName(type),
    `c${at}`,
  ]);
  const all: Column[] = [['key', 'VARCHAR'], ...cells, time('lastUpdatedTime', 'last_updated_time')];
  return table('RAW', ['raw', dbName, tableName], all, () => `(${typedRows(key, columns)})`);
}

/** The version that was deployed last goes without its number. */
function viewTable(schema: Schema, view: View): ConsoleTable {
  const { space, externalId, version } = view;
  const { mapped, usedFor } = schema.resolve(view);
  const properties = mapped.map(({ column, type }): Column => [column, sqlTypeOf(type)]);
  const columns = [...IDENTITY, ...(usedFor === 'edge' ? ENDS : []), ...properties, ...TIMES];
  const isLast = schema.views.findLast((other) => other.space === space && other.externalId === externalId) === view;
  const versioned = ['views', space, `${externalId}/${version}`];
  const path = isLast ? ['views', space, externalId] : versioned;
  const group = isBuiltInSpace(space) ? 'Core views' : 'Views';
  return { ...table(group, path, columns, () => `(${viewSql(schema, view)})`, view.description), synonym: versioned };
}

export async function readConsoleTables(sql: Sql): Promise<ConsoleTable[]> {
  const schema = await readSchema(sql);
  const views = schema.views.map((view) => viewTable(schema, view));
  const inGroup = (group: string): ConsoleTable[] => views.filter((view) => view.group === group);
  return [
    ...projectTables(schema),
    ...(await readRawTables(sql)).map(rawTable),
    ...inGroup('Views'),
    ...inGroup('Core views'),
  ];
}

/** The tables that a name can mean: by the whole name before a part of it, and in its own case before another. */
export function tablesNamed(tables: ConsoleTable[], parts: string[]): ConsoleTable[] {
  const fits =
    (fold: (name: string) => string, isWhole: boolean) =>
    ({ path, synonym = path }: ConsoleTable): boolean =>
      [path, synonym].some(
        (full) =>
          (isWhole ? full.length === parts.length : full.length > parts.length) &&
          parts.every((part, at) => fold(part) === fold(full.at(at - parts.length)!)),
      );
  const lower = (name: string): string => name.toLowerCase();
  const tests = [fits(lower, true), fits(lower, false)];
  const found = tests.map((test) => tables.filter(test)).find(({ length }) => length > 0) ?? [];
  const exact = found.filter((candidate) => fits(String, true)(candidate) || fits(String, false)(candidate));
  return exact.length > 0 ? exact : found;
}

/** Its name in a query: `db.table` or `space.View` where that is enough. */
export function partsOf(one: ConsoleTable, tables: ConsoleTable[]): string[] {
  const short = one.path.slice(-2);
  return tablesNamed(tables, short).length === 1 ? short : one.path;
}

export function unknownTable(parts: string[], tables: ConsoleTable[]): string {
  const name = parts.join('.');
  const rivals = tablesNamed(tables, parts).map(({ path }) => quoted(path.join('.')));
  if (rivals.length > 1) return `${quoted(name)} could be any of ${listed(rivals)}. Write the whole name.`;
  const hint =
    didYouMean(
      name,
      tables.map(({ path }) => path.slice(-parts.length).join('.')),
    ) || ' SHOW TABLES lists them.';
  return `There is no table ${quoted(name)}${/[/\\]|\.(csv|parquet|json|xlsx|weir)$/i.test(name) ? ', and SQL cannot read files' : ''}.${hint}`;
}
