import { WeirError } from '#core/errors.ts';
import { closest, counted, listed, quoted } from '#core/text.ts';
import { readTable, type Table as BareTable } from '#storage/tables/read-table.ts';
import type { Context } from '../../api/route.ts';
import type { UserFile } from '../../transfers/user-file.ts';
import { plainSpelling } from '../ids.ts';

/** A user's table, with its file's name for messages. */
export interface Table extends BareTable {
  file: string;
}

export type Row = Table['rows'][number];

const MOST_ROWS_LISTED = 100;
const MOST_HEADINGS_LISTED = 40;

/** `expected` headings help to find the heading row, below titles and remarks. */
export async function openTable(file: UserFile, expected: string[], { project, progress }: Context): Promise<Table> {
  await project.refuseOwnFile(file.path);
  progress({ label: `Reading ${file.name}`, fraction: null });
  const table = await readTable(file, { expected });
  const rows = table.rows.map(({ line, cells }) => ({ line, cells: cells.map(plainSpelling) }));
  return { ...table, headings: table.headings.map(plainSpelling), rows, file: file.name };
}

/** The column with this heading, or else with this heading in another case. */
export function findColumn({ file, headings }: Table, heading: string): number | undefined {
  const wanted = plainSpelling(heading.trim());
  const exact = [...headings.keys()].filter((index) => headings[index] === wanted);
  const loose = [...headings.keys()].filter((index) => headings[index]!.toLowerCase() === wanted.toLowerCase());
  const found = exact.length > 0 ? exact : loose;
  if (found.length > 1) {
    throw new WeirError(`${file} has ${found.length} columns headed ${quoted(wanted)}. Give each its own heading.`);
  }
  return found[0];
}

export function columnOf(table: Table, heading: string): number {
  const column = findColumn(table, heading);
  if (column !== undefined) return column;
  const near = closest(heading, table.headings);
  const remedy = near
    ? `Did you mean ${quoted(near)}?`
    : `Line ${table.headingLine} has ${listed(table.headings.map(quoted), MOST_HEADINGS_LISTED)}.`;
  throw new WeirError(`${table.file} has no column ${quoted(heading)}. ${remedy}`);
}

/** The rows that could not be read as rows, with reasons as sentences. */
export function unreadRows({ rejected }: Table): Table['rejected'] {
  return rejected.map(({ line, reason }) => ({ line, reason: `${reason.replace(/^./, (one) => one.toUpperCase())}.` }));
}

/** One warning for each row that met a `fate`, such as "rejected". */
export function rowWarnings({ file }: Table, rows: Table['rejected'], fate: string): string[] {
  const warnings = rows
    .toSorted((a, b) => a.line - b.line)
    .slice(0, MOST_ROWS_LISTED)
    .map(({ line, reason }) => `${file}, line ${line} is ${fate}. ${reason}`);
  const more = rows.length - warnings.length;
  return more > 0 ? [...warnings, `${file}: ${counted(more, 'more row is', 'more rows are')} ${fate}.`] : warnings;
}
