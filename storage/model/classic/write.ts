// The one writer of classic resources, for modules and transformations. Warnings go to the model write's.
// Samples are in datapoints.ts and datapoint-file.ts, and see also sequence-rows.ts and file-contents.ts.

import { sqlText } from '../../database/sql.ts';
import { cellAt } from '../../raw/cell-types.ts';
import { stageCells, type Staging } from '../../raw/cells.ts';
import { jsonObject } from '../../raw/load.ts';
import { STRING } from '../../spark/types.ts';
import type { TableFile } from '../../tables/files/file.ts';
import type { ModelWrite } from '../write.ts';
import { FIELDS, NO_COUNTS, isNodeKind, type ClassicItem, type ClassicKind, type ClassicOptions, type Counts } from './kinds.ts';
import { writeClassicNodes } from './nodes.ts';
import { writePlain } from './plain.ts';
import { classicNodesSql, plainResourcesSql } from './read.ts';
import { followDataSets } from './references.ts';
import { refuseRows, requireColumn, rowsOfItems, stageFields, type Rows } from './rows.ts';

export type { ClassicItem, ClassicKind, ClassicOptions, Counts } from './kinds.ts';

/** Resources from YAML. An unknown field or data set is a warning, and an unknown asset an error. */
export async function writeClassic(model: ModelWrite, kind: ClassicKind, items: readonly ClassicItem[], options: ClassicOptions = {}): Promise<Counts> {
  return items.length === 0 ? NO_COUNTS : writeClassicRows(model, kind, await rowsOfItems(model.sql, items), options);
}

/** Resources from a CSV or Parquet file with a column for each field. A column `metadata.x` is a key of the metadata. */
export async function writeClassicFile(model: ModelWrite, kind: ClassicKind, file: TableFile, staging: Staging): Promise<Counts> {
  const { headings, warnings } = await stageCells(model.sql, file, staging);
  model.warnings.push(...warnings);
  const cells = headings.map((name, at) => ({ name, value: cellAt(at) }));
  const keys = cells.filter(({ name }) => /^metadata\./i.test(name));
  const members = keys.map(({ name, value }) => ({ name: name.slice('metadata.'.length), value }));
  const fields = [...cells.filter((cell) => !keys.includes(cell)), ...(keys.length > 0 ? [{ name: 'metadata', value: `${jsonObject(members)}::VARCHAR` }] : [])];
  await model.sql.run(`CREATE OR REPLACE TEMP TABLE item_rows AS
    SELECT line, ${fields.map(({ value }, at) => `${value} AS f${at}`).join(', ')} FROM file_cells; DROP TABLE file_cells`);
  const columns = fields.map(({ name }, at) => ({ name, type: STRING, sqlName: `f${at}` }));
  return writeClassicRows(model, kind, { table: 'item_rows', columns, place: file.name, origin: `${sqlText(`${file.name}, line `)} || line` });
}

export async function writeClassicRows(model: ModelWrite, kind: ClassicKind, rows: Rows, options: ClassicOptions = {}): Promise<Counts> {
  const { sql } = model;
  const hasExternalId = rows.columns.some(({ name }) => name.toLowerCase() === 'externalid');
  const byNumber = !hasExternalId && (options.conflictMode === 'update' || options.conflictMode === 'delete');
  const fields = options.conflictMode === 'delete' ? { externalId: FIELDS[kind].externalId } : FIELDS[kind];
  const ignored: string[] = [];
  const given = await stageFields(sql, rows, byNumber ? { ...fields, id: 'integer' } : fields, options.conflictMode === 'delete' ? ignored : model.warnings);
  requireColumn(rows, given, 'externalId', ...(byNumber ? ['id'] : []));
  if (byNumber) await nameByNumber(model, kind, rows, options);
  await refuseRows(sql, rows, [
    { property: 'externalId', when: `coalesce(length("externalId"), 0) NOT BETWEEN 1 AND 255`, message: `if("externalId" IS NULL, 'it is null', 'it must have 1 to 255 characters')` },
  ]);
  await followDataSets(model, rows, given);
  const counts = await (isNodeKind(kind) ? writeClassicNodes(model, kind, rows, given, options) : writePlain(model, kind, rows, given, options));
  await sql.run('DROP TABLE given');
  return counts;
}

async function nameByNumber({ sql, schema }: ModelWrite, kind: ClassicKind, rows: Rows, options: ClassicOptions): Promise<void> {
  const stored = isNodeKind(kind) ? classicNodesSql(schema, kind) : plainResourcesSql(kind);
  await sql.run(`UPDATE given SET "externalId" = stored."externalId" FROM (${stored}) stored WHERE stored.id = given.id`);
  if (options.conflictMode === 'delete') await sql.run('DELETE FROM given WHERE "externalId" IS NULL AND id IS NOT NULL');
  await refuseRows(sql, rows, [{ property: 'id', when: '"externalId" IS NULL', message: `coalesce('nothing has the id ' || id, 'it is null')` }]);
}
