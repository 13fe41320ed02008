import { WeirError } from '#core/errors.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import { STRING } from '../../spark/types.ts';
import type { ModelWrite } from '../write.ts';
import { convert } from './conversion.ts';
import { NO_COUNTS, type ClassicItem, type ClassicOptions, type Counts } from './kinds.ts';
import { conflictChecks, merged, warnOfDisagreement } from './plain.ts';
import { refuseRows, requireColumn, rowsOfItems, shown, stageFields, type Rows } from './rows.ts';

/** Each sequence's columns: `sequence`, `column_id`, `position` from 1, and `value_type`. */
export const SEQUENCE_COLUMNS = `(
  SELECT sequence, item ->> 'externalId' AS column_id, position, upper(coalesce(item ->> 'valueType', 'DOUBLE')) AS value_type
  FROM (SELECT external_id AS sequence, unnest(fields -> '$.columns[*]') AS item,
          generate_subscripts(fields -> '$.columns[*]', 1) AS position FROM classic_resources WHERE kind = 'sequences'))`;

const OWN_FIELDS = {
  externalId: 'text',
  rowNumber: 'integer',
  columns: 'texts',
  values: 'json',
  rows: 'json',
} as const;

/** From YAML: `externalId`, `columns` (their ids; by default all) and `rows` of `rowNumber` and `values`. Counts rows. */
export async function writeSequenceRows(model: ModelWrite, items: readonly ClassicItem[]): Promise<Counts> {
  return items.length === 0 ? NO_COUNTS : writeSequenceRowsFrom(model, await rowsOfItems(model.sql, items));
}

/** Takes the fields of the YAML, or `rowNumber` with `values`, or `rowNumber` with a column for each of the sequence's. */
export async function writeSequenceRowsFrom(
  model: ModelWrite,
  rows: Rows,
  options: ClassicOptions & { sequence?: string } = {},
): Promise<Counts> {
  const { sql } = model;
  await stageCellsOf(model, rows, options.sequence);
  const sameRow = (a: string, b: string): string =>
    `${a}.sequence = ${b}.sequence AND ${a}.row_number = ${b}.row_number`;
  const isDeleting = options.conflictMode === 'delete';
  await refuseRows(
    sql,
    rows,
    [
      {
        property: 'externalId',
        when: `NOT coalesce(sequence IN (SELECT sequence FROM ${SEQUENCE_COLUMNS}), false)`,
        message: `'there is no such sequence. Make it first'`,
      },
      { property: 'rowNumber', when: 'coalesce(row_number, -1) < 0', message: `'it must be a whole number from 0'` },
      ...conflictChecks(options, `EXISTS (FROM sequence_cells old WHERE ${sameRow('old', 'cells')})`),
      ...(isDeleting ? [] : CELL_CHECKS),
    ],
    'cells',
  );

  const distinctRows = (from: string): Promise<number> =>
    sql.value(`SELECT count(DISTINCT (sequence, row_number)) FROM ${from}`);
  const all = await distinctRows('cells');
  const old = await distinctRows(`cells SEMI JOIN sequence_cells old ON ${sameRow('old', 'cells')}`);
  if (isDeleting) {
    await sql.run(
      `DELETE FROM sequence_cells USING cells WHERE ${sameRow('sequence_cells', 'cells')}; DROP TABLE cells`,
    );
    return { ...NO_COUNTS, deleted: old };
  }
  model.warnings.push(
    ...(await warnOfDisagreement(
      sql,
      'cells',
      `sequence || ', row ' || row_number || ', ' || column_id`,
      ['value'],
      rows.place,
    )),
  );
  await sql.run(`CREATE OR REPLACE TEMP TABLE changed_cells AS
    SELECT new.* FROM (SELECT sequence, row_number, column_id, ${merged('value', options)} AS value FROM cells GROUP BY ALL) new
    LEFT JOIN sequence_cells old USING (sequence, row_number, column_id)
    WHERE new.value IS DISTINCT FROM old.value ${options.ignoreNullFields === false ? '' : 'AND new.value IS NOT NULL'}`);
  const changed = await distinctRows('changed_cells');
  const updated = await distinctRows(`changed_cells new SEMI JOIN sequence_cells old ON ${sameRow('old', 'new')}`);
  await sql.run(`
    DELETE FROM sequence_cells USING changed_cells new WHERE ${sameRow('sequence_cells', 'new')} AND sequence_cells.column_id = new.column_id;
    INSERT INTO sequence_cells FROM changed_cells WHERE value IS NOT NULL ORDER BY ALL;
    DROP TABLE changed_cells; DROP TABLE cells`);
  return { created: changed - updated, updated, unchanged: all - changed, deleted: 0 };
}

const CELL_CHECKS = [
  { property: 'values', when: 'NOT is_even', message: `'there must be one value for each column'` },
  { property: null, when: 'value_type IS NULL', message: `'the sequence has no column ' || ${shown('column_id')}` },
  {
    property: null,
    when: 'value IS NULL AND text IS NOT NULL',
    message: `${shown('text')} || ' does not fit the ' || value_type || ' column ' || ${shown('column_id')}`,
  },
];

/** Makes the temporary table `cells`, with a row for each value. */
async function stageCellsOf({ sql, warnings }: ModelWrite, rows: Rows, sequence: string | undefined): Promise<void> {
  const isOwn = (name: string, names: string[]): boolean =>
    names.some((own) => own.toLowerCase() === name.toLowerCase());
  const isWide = !rows.columns.some(({ name }) => isOwn(name, ['rows', 'values']));
  const wide = isWide ? rows.columns.filter(({ name }) => !isOwn(name, ['externalId', 'rowNumber', 'id'])) : [];
  const given = await stageFields(
    sql,
    { ...rows, columns: rows.columns.filter((column) => !wide.includes(column)) },
    OWN_FIELDS,
    warnings,
  );
  if (sequence === undefined) requireColumn(rows, given, 'externalId');
  requireColumn(rows, given, 'rowNumber', 'rows');
  if (wide.some(({ type }) => ['array', 'map', 'struct'].includes(type.kind))) {
    throw new WeirError(
      `${rows.place}: a sequence holds only text and numbers. Turn the nested columns into text with to_json.`,
    );
  }

  const id = `coalesce("externalId", ${sequence === undefined ? 'NULL' : sqlText(sequence)}) AS sequence`;
  const lines = isWide
    ? `SELECT n, ${id}, "rowNumber" AS row_number, [${wide.map(({ name }) => sqlText(name)).join(', ')}]::VARCHAR[] AS ids,
        [${wide.map(({ sqlName }) => `source.${sqlName}::VARCHAR`).join(', ')}]::VARCHAR[] AS texts FROM given POSITIONAL JOIN ${rows.table} source`
    : `SELECT n, sequence, ${convert(`(item ->> 'rowNumber')`, STRING, 'integer')} AS row_number, ids, item ->> '$.values[*]' AS texts
       FROM (SELECT n, ${id}, columns AS ids, unnest(coalesce(rows -> '$[*]', [json_object('rowNumber', "rowNumber", 'values', "values")])) AS item FROM given)`;
  const number = convert('text', STRING, 'number');
  await sql.run(`CREATE OR REPLACE TEMP TABLE cells AS
    WITH lines AS (
      SELECT line.* REPLACE (coalesce(line.ids, defined.ids) AS ids) FROM (${lines}) line
      LEFT JOIN (SELECT sequence, list(column_id ORDER BY position) AS ids FROM ${SEQUENCE_COLUMNS} GROUP BY sequence) defined USING (sequence)),
    each_value AS (
      SELECT n, sequence, row_number, len(ids) = len(texts) AS is_even, unnest(if(len(ids) > 0, ids, [''])) AS named, unnest(texts) AS text FROM lines)
    SELECT n, cell.sequence AS "externalId", cell.sequence, row_number, is_even, coalesce(column_id, named) AS column_id, value_type, text,
      CASE value_type WHEN 'STRING' THEN text WHEN 'LONG' THEN ${convert('text', STRING, 'integer')}::VARCHAR ELSE ${number}::VARCHAR END AS value
    FROM each_value cell
    LEFT JOIN (SELECT *, count(*) OVER (PARTITION BY sequence, lower(column_id)) = 1 AS is_alone FROM ${SEQUENCE_COLUMNS}) defined
      ON defined.sequence = cell.sequence AND lower(column_id) = lower(named) AND (is_alone OR column_id = named);
    DROP TABLE given`);
}

/** A sequence's rows in order, with the numerals and texts that they hold, by column. */
export async function readSequenceRows(
  sql: Sql,
  sequence: string,
): Promise<{ rowNumber: number; values: Map<string, string> }[]> {
  const rows = await sql.all<{ rowNumber: number; cells: [string, string][] }>(
    'SELECT row_number AS rowNumber, list([column_id, value]) AS cells FROM sequence_cells WHERE sequence = $sequence GROUP BY ALL ORDER BY 1',
    { sequence },
  );
  return rows.map(({ rowNumber, cells }) => ({ rowNumber, values: new Map(cells) }));
}
