// Sets of characters. JavaScript's own engine tests one character at a time, which gives us its Unicode tables.

import { code } from '../../diagnostics.ts';
import { Fault, spend } from '../limits.ts';

export type CharacterSet = (point: number) => boolean;

/** From what may stand between the brackets of a JavaScript class. */
export function setOf(members: string, ignoresCase = false): CharacterSet {
  const pattern = new RegExp(`[${members}]`, ignoresCase ? 'iu' : 'u');
  return (point) => (spend(1), pattern.test(String.fromCodePoint(point)));
}

export function rangeOf(first: number, last: number, ignoresCase: boolean): CharacterSet {
  if (ignoresCase) return setOf(`\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`, true);
  return (point) => point >= first && point <= last;
}

export function not(set: CharacterSet): CharacterSet {
  return (point) => !set(point);
}

/** The same set, which tests each ASCII character only once. */
export function remembering(set: CharacterSet): CharacterSet {
  let answers: (boolean | undefined)[] | undefined;
  return (point) =>
    point < 128 ? ((answers ??= new Array<boolean | undefined>(128))[point] ??= set(point)) : set(point);
}

export const isWordCharacter = remembering(setOf('\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}'));

export const SHORTHAND_SETS: Readonly<Record<string, CharacterSet>> = {
  d: setOf('\\p{Nd}'),
  s: setOf('\\p{White_Space}'),
  w: isWordCharacter,
};

export const ASCII_SETS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    ascii: '\\0-\\x7f',
    blank: ' \\t',
    cntrl: '\\0-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-/:-@\\[-`{-~',
    space: ' \\t-\\r',
    upper: 'A-Z',
    word: '0-9A-Za-z_',
    xdigit: '0-9A-Fa-f',
  }),
);

/** `L`, `Greek`, `sc=Greek` or `white space`. */
export function propertySet(name: string, ignoresCase: boolean): CharacterSet {
  const exact = name
    .trim()
    .replace(/\s*[:=]\s*/, '=')
    .replace(/[ -]/g, '_');
  const titled = exact.replace(/[a-z]+/gi, (word) => word[0]!.toUpperCase() + word.slice(1).toLowerCase());
  for (const spelling of /^[\w=]+$/.test(exact) ? [exact, titled, `Script=${titled}`] : []) {
    try {
      return setOf(`\\p{${spelling}}`, ignoresCase);
    } catch {
      // Another spelling may be known.
    }
  }
  throw new Fault(`${code(name)} is no Unicode property.`);
}
