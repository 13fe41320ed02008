// The codes are those of lang/time-format, in a stricter dialect that also has fractions and more kinds of offset.

import { code } from '../../diagnostics.ts';
import { NUMERIC_CODES, type NumericCode, SHORTHANDS } from '../../time-format/codes.ts';
import { spend } from '../limits.ts';
import { Mismatch } from '../values/value.ts';

export type Piece =
  | { kind: 'literal' | 'blank'; text: string }
  | { kind: 'number'; code: string; flags: string; numeric: NumericCode }
  | { kind: 'other'; code: string };

export interface Format {
  text: string;
  pieces: Piece[];
  readsOffset: boolean;
}

const year = (letter: string): [string, NumericCode] => [letter, { ...NUMERIC_CODES.get(letter)!, padding: '0' }];

export const NUMBERS: ReadonlyMap<string, NumericCode> = new Map([
  ...NUMERIC_CODES,
  year('Y'),
  year('G'),
  ['S', { ...NUMERIC_CODES.get('S')!, range: [0, 60] }],
  ['q', { width: 1, padding: '', range: [1, 4], of: (date) => Math.floor(date.getUTCMonth() / 3) + 1 }],
  ['f', { width: 9, padding: '0', range: [0, 999_999_999], of: (date) => date.getUTCMilliseconds() * 1e6 }],
]);

const LONGHANDS = new Map([...SHORTHANDS, ['c', '%a %b %e %T %Y'], ['v', '%e-%b-%Y']]);
const OTHERS = new Set('a A b B p P Z z :z #z .f .3f .6f .9f 3f 6f 9f'.split(' '));

/** The two parts of `%+` that read more than any code does: `T` or a space, and an offset or `Z`. */
export const ISO = { separator: '+T', offset: '+z' };

const known = new Map<string, Format>();

export function formatOf(text: string): Format {
  let format = known.get(text);
  if (!format) {
    spend(30 * text.length);
    const pieces = piecesOf(text);
    format = { text, pieces, readsOffset: pieces.some((piece) => piece.kind === 'other' && piece.code.endsWith('z')) };
    if (known.size >= 100) known.clear();
    known.set(text, format);
  }
  spend(2 * format.pieces.length);
  return format;
}

function piecesOf(format: string): Piece[] {
  return [...format.matchAll(/%([-_0]?)(\.?[369]?f|[:#]z|[^]?)|\s+|[^%\s]+/gu)].flatMap(
    ([text, flags = '', letter]): Piece[] => {
      if (letter === undefined) return [{ kind: text.trim() === '' ? 'blank' : 'literal', text }];
      const numeric = NUMBERS.get(letter);
      if (numeric) return [{ kind: 'number', code: letter, flags, numeric }];
      if (flags === '') {
        if (letter === '%') return [{ kind: 'literal', text: letter }];
        if (OTHERS.has(letter)) return [{ kind: 'other', code: letter }];
        if (LONGHANDS.has(letter)) return piecesOf(LONGHANDS.get(letter)!);
        if (letter === '+') {
          return [
            ...piecesOf('%F'),
            { kind: 'other', code: ISO.separator },
            ...piecesOf('%T%.f'),
            { kind: 'other', code: ISO.offset },
          ];
        }
      }
      throw new Mismatch(`does not know the code ${code(text)} in its format.`);
    },
  );
}
