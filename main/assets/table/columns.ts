// Whether a table's column holds numbers, booleans or text. One choice holds for the whole column.

import { quoted } from '#core/text.ts';
import type { PropertyValue } from '#storage/model/assets.ts';
import { isNumber, markShownBy, readNumber, type DecimalMark } from '#storage/tables/cells/numbers.ts';
import { unitInHeading } from '#storage/tables/cells/units.ts';
import { readValue, splitUnit } from '#storage/tables/cells/values.ts';
import { booleanIn, isCode } from '../values.ts';
import { onLines } from './placing.ts';
import type { Table } from './table.ts';

interface Reading {
  /** Undefined for a cell that gives no value. */
  read: (cell: string) => PropertyValue | undefined;
  unit?: string;
  /** What follows the column's name in a warning. */
  warning?: string;
}

export interface PropertyColumn extends Reading {
  index: number;
  name: string;
}

const AS_TEXT: Reading = { read: (cell) => cell || undefined };

export function propertyColumns(table: Table, indexes: number[]): { columns: PropertyColumn[]; warnings: string[] } {
  const names = new Set<string>();
  const warnings: string[] = [];
  const columns = indexes.map((index) => {
    const heading = table.headings[index]!;
    let name = heading;
    for (let copy = 2; names.has(name); copy++) name = `${heading} (${copy})`;
    names.add(name);
    if (name !== heading) {
      warnings.push(`Another column is headed ${quoted(heading)} too. It is kept as ${quoted(name)}.`);
    }
    const reading = readingOf(table, index);
    if (reading.warning) warnings.push(`${quoted(name)} ${reading.warning}`);
    return { ...reading, index, name };
  });
  return { columns, warnings };
}

function readingOf(table: Table, index: number): Reading {
  const cells = [...new Set(table.rows.map((row) => row.cells[index]!))].filter((cell) => cell !== '');
  const linesOf = (chosen: string[]): string => {
    const wanted = new Set(chosen);
    return onLines(table.rows.filter((row) => wanted.has(row.cells[index]!)).map((row) => row.line));
  };
  if (cells.every((cell) => booleanIn(cell) !== undefined)) return { read: booleanIn };
  if (cells.some(isCode)) return AS_TEXT;

  const numbers = cells.filter((cell) => isNumber(splitUnit(cell).digits));
  const others = cells.filter((cell) => !isNumber(splitUnit(cell).digits));
  const words = others.filter((cell) => readValue(cell, '.').kind !== 'bad');
  if (numbers.length === 0 || words.length >= numbers.length) return AS_TEXT;
  if (words.length > 0) {
    return {
      ...AS_TEXT,
      warning: `is kept as text, as it has no number ${linesOf(words)}, such as ${quoted(words[0]!)}.`,
    };
  }

  const reading = numberReading(table, index, numbers);
  if (reading.warning || others.length === 0) return reading;
  return { ...reading, warning: `gets no value ${linesOf(others)}, where it has such text as ${quoted(others[0]!)}.` };
}

function numberReading(table: Table, index: number, cells: string[]): Reading {
  const parts = cells.map(splitUnit);
  const headed = table.units[index] ?? unitInHeading(table.headings[index]!) ?? undefined;
  const units = [...new Set(parts.map(({ unit }) => unit ?? headed))];
  if (units.length > 1) return { ...AS_TEXT, warning: 'is kept as text, as its cells do not all have the same unit.' };

  const digits = parts.map((part) => part.digits);
  const mark = markOf(digits, table.decimalMark);
  if (mark) return { read: (cell) => readNumber(splitUnit(cell).digits, mark), unit: units[0] };
  const example = quoted(digits.find((cell) => markShownBy(cell) === 'either') ?? digits.find(markShownBy)!);
  return {
    ...AS_TEXT,
    warning: `is kept as text, as it does not show whether the point or the comma marks decimals, as in ${example}. Write its numbers one way, with no thousands separators.`,
  };
}

/** The mark that the column's own cells show, or else the table's. */
function markOf(cells: string[], ofTable: DecimalMark | null): DecimalMark | null {
  const shown = new Set(cells.map(markShownBy));
  if (shown.has('.')) return shown.has(',') ? null : '.';
  if (shown.has(',')) return ',';
  return shown.has('either') ? ofTable : '.';
}
