// A leading apostrophe means "the rest is text". It keeps a spreadsheet from running a cell as a formula, and import
// from reading it as a number, a state or the heading of a special column.

import { headingWord, isHeadingOf, qualifiableWords, qualifiedHeading, type HeadingKind } from './heading-words.ts';
import { readClock, readStamp } from './stamp.ts';
import { readValue } from './values.ts';

const NEEDS_MARK = /^[=+\-@'\s]|\s$|^$/;
const ALWAYS_SPECIAL: HeadingKind[] = ['time', 'milliseconds', 'tenths', 'fraction', 'zone'];
const SPECIAL_BESIDE_OTHERS: HeadingKind[] = ['tag', 'quality', 'counter', 'vagueCounter', 'remark'];
const SPECIAL_BESIDE_VALUE: HeadingKind[] = ['vagueTag', 'vagueQuality', 'unit'];

/** The cell for an id in the `series` column of a long file. */
export function escapeId(id: string): string {
  return NEEDS_MARK.test(id) ? `'${id}` : id;
}

/** The cell for the value of a text sample. */
export function escapeText(text: string): string {
  const readsAsText = readValue(text, '.').kind === 'text' && readValue(text, ',').kind === 'text';
  // A column of "Good" would be taken for the quality of its neighbour, and one of dates for a time.
  const isSpecial = /^good/i.test(text) || readStamp(text) !== undefined || readClock(text) !== undefined;
  return readsAsText && !isSpecial && !NEEDS_MARK.test(text) ? text : `'${text}`;
}

/** The headings that follow `time` in a wide file. */
export function escapeHeadings(ids: readonly string[]): string[] {
  const words = new Set(ids.flatMap(qualifiableWords));
  const hasValue = ids.some((id) => isHeadingOf('value', id));
  const kinds = [...ALWAYS_SPECIAL];
  if (ids.length > 1) kinds.push(...SPECIAL_BESIDE_OTHERS, ...(hasValue ? SPECIAL_BESIDE_VALUE : []));
  const isSpecial = (id: string): boolean => {
    const base = qualifiedHeading(id);
    const mayQualify = (base !== undefined && words.has(headingWord(base))) || /^sts/i.test(id);
    return mayQualify || kinds.some((kind) => isHeadingOf(kind, id));
  };
  return ids.map((id) => (isSpecial(id) ? `'${id}` : escapeId(id)));
}

/** The id or text that a cell stands for. */
export function unescapeCell(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell.trim();
}
