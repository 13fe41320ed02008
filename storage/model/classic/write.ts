// The one writer of classic resources, for modules and transformations. Warnings go to the model write's.
// Samples are in datapoints.ts and datapoint-file.ts, and see also sequence-rows.ts and file-contents.ts.

import type { ModelWrite } from '../write.ts';
import {
  FIELDS,
  NO_COUNTS,
  isNodeKind,
  type ClassicItem,
  type ClassicKind,
  type ClassicOptions,
  type Counts,
} from './kinds.ts';
import { writeClassicNodes } from './nodes.ts';
import { writePlain } from './plain.ts';
import { classicNodesSql, plainResourcesSql } from './read.ts';
import { followDataSets } from './references.ts';
import { refuseRows, requireColumn, rowsOfItems, stageFields, type Rows } from './rows.ts';

export type { ClassicItem, ClassicKind, ClassicOptions, Counts } from './kinds.ts';

/** Resources from YAML. An unknown field or data set is a warning, and an unknown asset an error. */
export async function writeClassic(
  model: ModelWrite,
  kind: ClassicKind,
  items: readonly ClassicItem[],
  options: ClassicOptions = {},
): Promise<Counts> {
  return items.length === 0 ? NO_COUNTS : writeClassicRows(model, kind, await rowsOfItems(model.sql, items), options);
}

export async function writeClassicRows(
  model: ModelWrite,
  kind: ClassicKind,
  rows: Rows,
  options: ClassicOptions = {},
): Promise<Counts> {
  const { sql } = model;
  const hasExternalId = rows.columns.some(({ name }) => name.toLowerCase() === 'externalid');
  const byNumber = !hasExternalId && (options.conflictMode === 'update' || options.conflictMode === 'delete');
  const fields = options.conflictMode === 'delete' ? { externalId: FIELDS[kind].externalId } : FIELDS[kind];
  const ignored: string[] = [];
  const given = await stageFields(
    sql,
    rows,
    byNumber ? { ...fields, id: 'integer' } : fields,
    options.conflictMode === 'delete' ? ignored : model.warnings,
  );
  requireColumn(rows, given, 'externalId', ...(byNumber ? ['id'] : []));
  if (byNumber) await nameByNumber(model, kind, rows, options);
  await refuseRows(sql, rows, [
    {
      property: 'externalId',
      when: `coalesce(length("externalId"), 0) NOT BETWEEN 1 AND 255`,
      message: `if("externalId" IS NULL, 'it is null', 'it must have 1 to 255 characters')`,
    },
  ]);
  await followDataSets(model, rows, given);
  const counts = await (isNodeKind(kind)
    ? writeClassicNodes(model, kind, rows, given, options)
    : writePlain(model, kind, rows, given, options));
  await sql.run('DROP TABLE given');
  return counts;
}

async function nameByNumber(
  { sql, schema }: ModelWrite,
  kind: ClassicKind,
  rows: Rows,
  options: ClassicOptions,
): Promise<void> {
  const stored = isNodeKind(kind) ? classicNodesSql(schema, kind) : plainResourcesSql(kind);
  await sql.run(
    `UPDATE given SET "externalId" = stored."externalId" FROM (${stored}) stored WHERE stored.id = given.id`,
  );
  if (options.conflictMode === 'delete') {
    await sql.run('DELETE FROM given WHERE "externalId" IS NULL AND id IS NOT NULL');
  }
  await refuseRows(sql, rows, [
    { property: 'id', when: '"externalId" IS NULL', message: `coalesce('nothing has the id ' || id, 'it is null')` },
  ]);
}
