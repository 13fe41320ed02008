// Writes data sets, labels, relationships and sequences, from the table `given`.

import { counted, quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import { numericIdSql } from '../view-sql.ts';
import type { ModelWrite } from '../write.ts';
import { NO_COUNTS, type ClassicOptions, type Counts, type PlainKind } from './kinds.ts';
import { storedFields, storedValue } from './read.ts';
import { ASSET_FIELDS, followAssets } from './references.ts';
import { refuseRows, shown, type Check, type Rows } from './rows.ts';

const RESOURCE_TYPES = ['asset', 'timeSeries', 'file', 'event', 'sequence'];

const REQUIRED: Record<PlainKind, string[]> = {
  data_sets: [],
  labels: ['name'],
  relationships: ['sourceExternalId', 'sourceType', 'targetExternalId', 'targetType'],
  sequences: ['columns'],
};

const CHECKS: Partial<Record<PlainKind, Check[]>> = {
  relationships: [
    ...['sourceType', 'targetType'].map((property) => ({
      property,
      when: `lower("${property}") NOT IN (${RESOURCE_TYPES.map((type) => sqlText(type.toLowerCase())).join(', ')})`,
      message: `${shown(`"${property}"`)} || ' is none of ${RESOURCE_TYPES.join(', ')}'`,
    })),
    { property: 'confidence', when: 'confidence NOT BETWEEN 0 AND 1', message: `'it must be from 0 to 1'` },
    { property: 'endTime', when: '"endTime" < "startTime"', message: `'it is before startTime'` },
  ],
  sequences: [
    {
      property: 'columns',
      when: `json_type(columns) <> 'ARRAY' OR len(list_distinct(columns ->> '$[*].externalId')) <> json_array_length(columns)`,
      message: `'it must be a list of columns, each with an externalId of its own'`,
    },
    {
      property: 'columns',
      when: `len(list_filter(columns ->> '$[*].valueType', lambda type: upper(type) NOT IN ('STRING', 'DOUBLE', 'LONG'))) > 0`,
      message: `'a valueType must be STRING, DOUBLE or LONG'`,
    },
  ],
};

/** What `abort` and `update` refuse. `exists` is the condition that a row's id is stored. */
export function conflictChecks({ conflictMode }: ClassicOptions, exists: string): Check[] {
  if (conflictMode === 'abort') {
    return [{ property: null, when: exists, message: `'it exists already, and conflictMode is abort'` }];
  }
  if (conflictMode !== 'update') return [];
  return [{ property: null, when: `NOT (${exists})`, message: `'it does not exist, and conflictMode is update'` }];
}

/** The value that rows with one id merge to, as an aggregate. */
export function merged(value: string, { ignoreNullFields = true }: ClassicOptions): string {
  return `${ignoreNullFields ? 'arg_max' : 'arg_max_null'}(${value}, n)`;
}

/** Warns where rows of `from` that share `id` give different values. */
export async function warnOfDisagreement(
  sql: Sql,
  from: string,
  id: string,
  values: string[],
  place: string,
): Promise<string[]> {
  const differs = values.map((value) => `count(DISTINCT ${value}) > 1`).join(' OR ') || 'false';
  const found = await sql.first<{ count: number; example: string | null }>(`
    WITH twice AS (SELECT ${id} AS repeated FROM ${from} GROUP BY ALL HAVING count(*) > 1)
    SELECT count(*) AS count, min(repeated::VARCHAR) AS example
    FROM (SELECT ${id} AS repeated FROM ${from} WHERE ${id} IN (FROM twice) GROUP BY ALL HAVING ${differs})`);
  if (!found?.example) return [];
  return [
    `${place}: rows with one id disagree for ${counted(found.count, 'id')}, such as ${quoted(found.example)}. The later row won.`,
  ];
}

export async function writePlain(
  model: ModelWrite,
  kind: PlainKind,
  rows: Rows,
  given: Set<string>,
  options: ClassicOptions,
): Promise<Counts> {
  const { sql } = model;
  const stored = `classic_resources WHERE kind = '${kind}'`;
  if (options.conflictMode === 'delete') {
    if (kind === 'sequences') {
      await sql.run('DELETE FROM sequence_cells WHERE sequence IN (SELECT "externalId" FROM given)');
    }
    return {
      ...NO_COUNTS,
      deleted: await sql.run(`DELETE FROM ${stored} AND external_id IN (SELECT "externalId" FROM given)`),
    };
  }
  if (kind === 'sequences' && (await followAssets(model, rows, given, ASSET_FIELDS))) {
    await sql.run('UPDATE given SET "assetId" = asset_ids[1]');
    given.add('assetId');
  }
  const exists = `"externalId" IN (SELECT external_id FROM ${stored})`;
  await refuseRows(sql, rows, [...conflictChecks(options, exists), ...(CHECKS[kind] ?? [])]);

  const fields = Object.entries(storedFields(kind)).filter(([name]) => name !== 'externalId');
  const written = fields.map(([name]) => name).filter((name) => given.has(name));
  const members = fields.map(([name, type]) => {
    const old = storedValue('old', name, type);
    if (!given.has(name)) return `, '${name}', ${old}`;
    return `, '${name}', ${options.ignoreNullFields === false ? `new."${name}"` : `coalesce(new."${name}", ${old})`}`;
  });
  await sql.run(`CREATE OR REPLACE TEMP TABLE resources AS
    SELECT n, "externalId", old.fields::VARCHAR AS before,
      json_merge_patch('{}', json_object('externalId', "externalId" ${members.join('')})) AS fields
    FROM (SELECT "externalId", min(n) AS n ${written.map((name) => `, ${merged(`"${name}"`, options)} AS "${name}"`).join('')}
          FROM given GROUP BY "externalId") new
    LEFT JOIN (FROM ${stored}) old ON old.external_id = "externalId"`);
  const required = REQUIRED[kind].map((property) => ({
    property,
    when: `(fields -> '$.${property}') IS NULL`,
    message: `'it is required'`,
  }));
  await refuseRows(sql, rows, required, 'resources');
  model.warnings.push(
    ...(await warnOfDisagreement(
      sql,
      'given',
      '"externalId"',
      written.map((name) => `"${name}"`),
      rows.place,
    )),
  );

  const now = Date.now();
  const updated = await sql.run(`UPDATE classic_resources SET fields = resources.fields, last_updated_time = ${now}
    FROM resources WHERE kind = '${kind}' AND external_id = "externalId" AND before <> resources.fields::VARCHAR`);
  const created = await sql.run(`INSERT INTO classic_resources
    SELECT '${kind}', "externalId", ${numericIdSql(`'${kind}'`, '"externalId"')}, fields, ${now}, ${now}
    FROM resources WHERE before IS NULL ORDER BY n`);
  const all = await sql.value<number>('SELECT count(*) FROM resources');
  await sql.run('DROP TABLE resources');
  return { created, updated, unchanged: all - created - updated, deleted: 0 };
}
