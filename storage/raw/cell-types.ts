// Finds the type of each column of `file_cells`, from all of its rows.

import { listed, quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import type { Cells } from './cells.ts';
import { fits, type RawColumn } from './columns.ts';

/** A leading zero, as in 007, makes a code and not a number. */
const WHOLE = '[+-]?(0|[1-9][0-9]*)';
const fraction = (mark: string): string => `(${WHOLE}(${mark}[0-9]*)?|[+-]?${mark}[0-9]+)([eE][+-]?[0-9]+)?`;
/** Such as 1,250: a thousand and more to some, and one and a quarter to others. */
const grouped = (mark: string): string => `[+-]?[1-9][0-9]{0,2}${mark}[0-9]{3}`;

/** What a cell can be, as bits. */
const [BIGINT, POINT, COMMA, BOOLEAN, GROUPED] = [1, 2, 4, 8, 16];

const SAMPLED_ROWS = 1000;
const MOST_STRAYS = 20;

export interface TypedCell extends RawColumn {
  /** Its value, as SQL over `file_cells`. */
  value: string;
}

export function cellAt(column: number): string {
  return `CASE WHEN c${column} NOT IN ('', 'null', 'NULL', 'NaN') THEN c${column} END`;
}

/** Only a file that is not parted by commas is taken to have decimal commas, and only where a number shows it. */
export async function typeCells(
  sql: Sql,
  file: string,
  { headings, delimiter, warnings }: Cells,
): Promise<TypedCell[]> {
  const abilities = (at: number): string => {
    const cell = `c${at}`;
    const is = (pattern: string): string => `regexp_full_match(${cell}, '${pattern}')`;
    return `CASE WHEN ${cellAt(at)} IS NULL THEN NULL
      WHEN ${cell} >= ':' THEN if(lower(${cell}) IN ('true', 'false'), ${BOOLEAN}, 0)
      WHEN ${is(WHOLE)} THEN if(${fits(cell, 'BIGINT')}, ${BIGINT}, 0) | if(${fits(cell, 'DOUBLE')}, ${POINT | COMMA | GROUPED}, 0)
      WHEN ${is(fraction('\\.'))} THEN if(isfinite(try_cast(${cell} AS DOUBLE)), ${POINT}, 0) | if(${is(grouped('\\.'))}, ${GROUPED}, 0)
      WHEN ${is(fraction(','))} THEN ${COMMA} | if(${is(grouped(','))}, ${GROUPED}, 0) ELSE 0 END`;
  };
  const found = await sql.value<number[]>(
    `SELECT [${headings.map((_, at) => `coalesce(bit_and(${abilities(at)}), 0)`).join(', ')}] FROM file_cells`,
  );
  const shows = (mark: number): boolean => found.some((bits) => bits === mark);
  const hasCommas = delimiter !== ',' && shows(COMMA);
  const unclear: string[] = [];
  const typed = headings.map((name, at): TypedCell => {
    const [bits, cell] = [found[at]!, cellAt(at)];
    if (bits & BIGINT) return { name, type: 'BIGINT', value: `(${cell})::BIGINT` };
    if (bits & BOOLEAN) return { name, type: 'BOOLEAN', value: `lower(${cell}) = 'true'` };
    if (bits & POINT && !(hasCommas && bits & GROUPED)) return { name, type: 'DOUBLE', value: `(${cell})::DOUBLE` };
    if (bits & COMMA && hasCommas && !(shows(POINT) && bits & GROUPED)) {
      return { name, type: 'DOUBLE', value: `replace(${cell}, ',', '.')::DOUBLE` };
    }
    if (bits & (POINT | COMMA)) unclear.push(quoted(name));
    return { name, type: 'STRING', value: cell };
  });
  if (unclear.length > 0) {
    warnings.push(
      `${file}: ${listed(unclear)} stayed text, since a mark in the numbers may part decimals or thousands. Save the file with decimal points and no thousands separators.`,
    );
  }
  const texts = typed.flatMap(({ name, type }, at) =>
    type === 'STRING' && found[at] === 0 && !/^key$/i.test(name) ? at : [],
  );
  for (const { at, line, cell } of await findStrays(sql, texts, hasCommas)) {
    warnings.push(
      `${file}, line ${line}: ${quoted(cell)} is no plain number, so the column ${quoted(headings[at]!)} stayed text, and a cast of such a cell gives null. If it is meant as a number, correct it.`,
    );
  }
  return typed;
}

/** For each of these columns that starts mostly with numbers, the first cell that is neither one nor blank. */
async function findStrays(
  sql: Sql,
  columns: number[],
  hasCommas: boolean,
): Promise<{ at: number; line: number; cell: string }[]> {
  if (columns.length === 0) return [];
  const isNumber = (at: number): string =>
    `CASE WHEN trim(${cellAt(at)}) <> '' THEN try_cast(${hasCommas ? `replace(c${at}, ',', '.')` : `c${at}`} AS DOUBLE) IS NOT NULL END`;
  const shares = await sql.value<(number | null)[]>(
    `SELECT [${columns.map((at) => `avg((${isNumber(at)})::INTEGER)`).join(', ')}] FROM (FROM file_cells LIMIT ${SAMPLED_ROWS})`,
  );
  const strays = [];
  for (const at of columns.filter((_, index) => (shares[index] ?? 0) > 0.5).slice(0, MOST_STRAYS)) {
    strays.push(
      ...(
        await sql.all<{ line: number; cell: string }>(
          `SELECT line, c${at} AS cell FROM file_cells WHERE NOT (${isNumber(at)}) ORDER BY line LIMIT 1`,
        )
      ).map((stray) => ({ at, ...stray })),
    );
  }
  return strays;
}
