// Many writers end a file with no line end, so only the cells above can show that its last one was cut short.

import { isHeadingOf } from '../../tables/cells/heading-words.ts';
import { readStamp } from '../../tables/cells/stamp.ts';
import { readValue } from '../../tables/cells/values.ts';
import { verdictOfWord } from '../stage/quality.ts';
import type { Table } from './table.ts';

/** So many cells of one form show that the writer keeps to it. */
const HABIT = 5;

export function judgeLastCell(table: Table, cells: string[]): 'whole' | 'doubtful' | 'cut' {
  const column = cells.length - 1;
  const last = cells[column]!.trim();
  const above = column < table.width ? table.examples(column) : [];
  if (isKnownWord(last) || (last === '' && above.length === 0)) return 'whole';
  if (above.length > 0 && above.every((cell) => cell.length <= last.length)) return 'whole';
  if (last === '' || above.length === 0 || above.includes(last)) return 'doubtful';

  const isQuality = isHeadingOf('quality', table.headings.names[column] ?? '');
  const startsWord = above.some((cell) => cell.startsWith(last) && (isQuality || isKnownWord(cell)));
  const isShortTime = above.length > 1 && above.every((cell) => cell.length === above[0]!.length && readStamp(cell));
  return startsWord || isShortTime || lacksDecimals(last, above) ? 'cut' : 'doubtful';
}

function isKnownWord(cell: string): boolean {
  return readValue(cell, '.').kind === 'state' || verdictOfWord(cell) !== undefined;
}

/** A writer that pads its decimals with zeros gives every number as many. */
function lacksDecimals(last: string, above: string[]): boolean {
  const decimalsOf = (cell: string): number => /^-?\d+[.,](\d+)$/.exec(cell)?.[1]!.length ?? 0;
  const usual = decimalsOf(above[0]!);
  const isHabit = above.length >= HABIT && above.every((cell) => decimalsOf(cell) === usual);
  return isHabit && above.some((cell) => cell.endsWith('0')) && /^[-\d.,]+$/.test(last) && decimalsOf(last) < usual;
}
