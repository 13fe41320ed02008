// Writes the classic resources that are nodes, from the table `given`.

import { counted, quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import { DECLARED_SERIES, SERIES_NODES } from '../instances/series-sql.ts';
import { CLASSIC_CONTAINER, DESCRIBABLE, OWN_SPACE, UNITS_SPACE, coreView } from '../schema/names.ts';
import { referenceSql } from '../view-sql.ts';
import { RowErrors, type ModelWrite } from '../write.ts';
import { FIELDS, NO_COUNTS, type ClassicOptions, type Counts, type Fields, type NodeKind } from './kinds.ts';
import { NODE_FORMS, classicNodesSql } from './read.ts';
import { ASSET_FIELDS, followAssets } from './references.ts';
import { refuseRows, rowErrors, type Rows } from './rows.ts';

export async function writeClassicNodes(
  model: ModelWrite,
  kind: NodeKind,
  rows: Rows,
  given: Set<string>,
  { conflictMode = 'upsert', ignoreNullFields = true }: ClassicOptions,
): Promise<Counts> {
  const { sql } = model;
  const form = NODE_FORMS[kind];
  const ids = {
    kind: 'node',
    from: 'given',
    space: sqlText(form.space),
    externalId: '"externalId"',
    place: rows.place,
  } as const;
  const space = kind === 'timeseries' ? await findSeries(model) : ids.space;
  if (conflictMode === 'delete') {
    const { nodes } = await model.deleteRows({ ...ids, space });
    if (kind === 'files') {
      await sql.run(
        'DELETE FROM file_contents WHERE (space, external_id) NOT IN (SELECT (space, external_id) FROM nodes)',
      );
    }
    return { ...NO_COUNTS, deleted: nodes };
  }

  const fields: Fields = FIELDS[kind];
  const values = (names: [field: string, property: string][]): Record<string, string> =>
    Object.fromEntries(
      names
        .filter(([field]) => given.has(field))
        .map(([field, property]) => [property, fields[field] === 'time' ? `epoch_ms("${field}")` : `"${field}"`]),
    );
  const properties = values(Object.entries(form.properties));
  const classic = values(form.classic.map((field) => [field, field]));
  if (kind === 'assets') Object.assign(properties, await assetProperties(model, rows, given, ignoreNullFields));
  else if (await followAssets(model, rows, given, ASSET_FIELDS)) properties.assets = 'assets';
  if (kind === 'timeseries') Object.assign(properties, seriesProperties(given));
  if (kind === 'events') {
    await refuseRows(sql, rows, [
      { property: 'endTime', when: '"endTime" < "startTime"', message: `'it is before startTime'` },
    ]);
  }

  try {
    const { created, updated, unchanged } = await model.writeRows({
      ...{ ...ids, space, conflictMode, ignoreNullFields },
      sources: [
        { source: coreView(form.view), properties },
        ...(Object.keys(classic).length > 0 ? [{ source: CLASSIC_CONTAINER, properties: classic }] : []),
      ],
    });
    return { created, updated, unchanged, deleted: 0 };
  } catch (error) {
    throw error instanceof RowErrors && rows.origin ? await rowErrors(sql, rows, error.faults, error.count) : error;
  }
}

async function assetProperties(
  model: ModelWrite,
  rows: Rows,
  given: Set<string>,
  ignoreNullFields: boolean,
): Promise<Record<string, string>> {
  const { sql } = model;
  const properties: Record<string, string> = {};
  const byName = `CASE WHEN "parentExternalId" IS NOT NULL THEN ${referenceSql(sqlText(OWN_SPACE), '"parentExternalId"')} END`;
  if (given.has('parentId')) {
    await followAssets(model, rows, given, ['parentId']);
    properties.parent = `coalesce(${byName}, assets[1])`;
  } else if (given.has('parentExternalId')) properties.parent = byName;

  if (!(await sql.first('FROM given WHERE name IS NULL LIMIT 1'))) return properties;
  const named = `SELECT external_id FROM nodes JOIN container_rows ON node = key WHERE space = '${OWN_SPACE}' AND container = '${DESCRIBABLE}'`;
  const unnamed = await sql.all<{ id: string }>(`
    UPDATE given SET name = "externalId" WHERE name IS NULL AND "externalId" NOT IN (${named})
      AND "externalId" NOT IN (SELECT "externalId" FROM given WHERE name IS NOT NULL) RETURNING "externalId" AS id`);
  if (unnamed.length === 0) return properties;
  const ids = new Set(unnamed.map(({ id }) => id));
  model.warnings.push(
    `${rows.place}: ${counted(ids.size, 'new asset has', 'new assets have')} no name, and took the id as one, such as ${quoted([...ids].sort()[0]!)}.`,
  );
  if (!given.has('name') && !ignoreNullFields) {
    // The others must keep their names, which a null would now clear.
    await sql.run(`UPDATE given SET name = stored.name FROM (${classicNodesSql(model.schema, 'assets')}) stored
      WHERE stored."externalId" = given."externalId" AND given.name IS NULL`);
  }
  return { ...properties, name: 'name' };
}

/** A series keeps the node that it has, in whatever space, and its kind unless a row says one. Gives the SQL of the space. */
async function findSeries({ sql }: ModelWrite): Promise<string> {
  await sql.run(`
    ALTER TABLE given ADD COLUMN space VARCHAR;
    ALTER TABLE given ADD COLUMN was_string BOOLEAN;
    UPDATE given SET space = stored.space, was_string = (properties ->> 'type') = 'string'
      FROM ${DECLARED_SERIES} stored WHERE external_id = "externalId";
    UPDATE given SET space = stored.space, was_string = kind = 'text' FROM ${SERIES_NODES} stored WHERE id = "externalId";
    UPDATE given SET was_string = said.is_string
      FROM (SELECT "externalId" AS id, arg_max("isString", n) AS is_string FROM given GROUP BY ALL) said
      WHERE said.id = "externalId" AND said.is_string IS NOT NULL`);
  return `coalesce(space, ${sqlText(NODE_FORMS.timeseries.space)})`;
}

function seriesProperties(given: Set<string>): Record<string, string> {
  const unit = `CASE WHEN "unitExternalId" IS NOT NULL THEN ${referenceSql(sqlText(UNITS_SPACE), '"unitExternalId"')} END`;
  return {
    type: `CASE WHEN coalesce("isString", was_string) THEN 'string' ELSE 'numeric' END`,
    ...(given.has('unitExternalId') && { unit }),
  };
}
