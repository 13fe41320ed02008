// What a cell in a column of values says.

import { readNumber, type DecimalMark } from './numbers.ts';
import { isUnit } from './units.ts';

/** Each pair is [0, 1]. */
const STATE_PAIRS = [
  ['off', 'on'],
  ['false', 'true'],
  ['stopped', 'running'],
  // A spreadsheet rewrites TRUE and FALSE in its own language.
  ['falsch', 'wahr'],
  ['faux', 'vrai'],
  ['falso', 'verdadero'],
] as const;

/** What historians, loggers and spreadsheets write in place of a value, in lower case and without spaces. */
const BAD_STATES = new Set(
  `nan +nan -nan inf +inf -inf infinity +infinity -infinity ∞ -∞ null (null) \\n na n/a n.a. missing invalid error err
  undefined unavailable nomorevalues:
  bad badinput badvalue baddata badtotal badquality badoutput nodata nosample noresult i/otimeout ptcreated shutdown
  scanoff configure calcfailed calcoff tagnotfound intfshut commfail overrange underrange arcoff-line notconnect
  notconnected outofserv unitdown invaliddata accessdenied ice eqp ssn bkw dis rat mnt fld zfl`.split(/\s+/),
);
/** Spreadsheet errors, PI's numbered errors, quality names, C's spellings of NaN, and dashes or stars. */
const BAD_PATTERN = /^(#[\p{L}/]+0?[!?]|#n\/?[av]|#{3,}|\[-\d+\].*|bad_.*|-?1\.#(ind|inf|qnan)\d*|[-–—*?]+)$/u;
const NUMBER_AND_UNIT = /^(.*\d)(?:\s+(\D.{0,15})|(%|°.?))$/;

export type CellValue =
  | { kind: 'empty' | 'bad' | 'text' }
  | { kind: 'number'; number: number; unit?: string }
  | { kind: 'state'; number: number; pair: number };

export function readValue(cell: string, mark: DecimalMark): CellValue {
  if (cell.startsWith("'")) return { kind: 'text' };
  const text = cell.trim();
  if (text === '') return { kind: 'empty' };
  const { digits, unit } = splitUnit(text);
  const number = readNumber(digits, mark);
  if (number !== undefined) return { kind: 'number', number, unit };

  const word = text.toLowerCase();
  for (const [pair, states] of STATE_PAIRS.entries()) {
    const state = states.findIndex((name) => name === word);
    if (state >= 0) return { kind: 'state', number: state, pair };
  }
  return { kind: BAD_STATES.has(word.replace(/\s/g, '')) || BAD_PATTERN.test(word) ? 'bad' : 'text' };
}

/** Parts "12.5 kW" into its number and its unit. Anything else comes back whole. */
export function splitUnit(text: string): { digits: string; unit?: string } {
  const [, digits, spaced, attached] = (text.length <= 60 && NUMBER_AND_UNIT.exec(text)) || [];
  const unit = spaced ?? attached;
  return digits && unit && isUnit(unit) ? { digits, unit } : { digits: text };
}
