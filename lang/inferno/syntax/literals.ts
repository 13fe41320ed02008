import { code, columnAt, insertFix, replaceFix, type Span } from '../../diagnostics.ts';
import { strayCharacter } from '../../pasted-text.ts';
import type { Reader } from './concrete.ts';

const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\\': '\\', '"': '"', "'": "'" }),
);
const ESCAPE_OR_LINE_BREAK = /\\(?:\d+|x[0-9a-fA-F]+|o[0-7]+|[^]?)|(?:\r\n?|\n) */gu;
const MOST_DIGITS = 24;

/** `negative` is for patterns, where a literal has a sign. */
export function readInteger(reader: Reader, span: Span, negative = false): bigint {
  const value = wholeNumber(reader.text(span));
  if (value < 2n ** 63n + (negative ? 1n : 0n)) return negative ? -value : value;
  reader.report(span, {
    message: 'This number does not fit an int, which ends at 9223372036854775807. Write it as a double.',
    fixes: [insertFix(span.to, '.0', 'Make it a double')],
  });
  return 0n;
}

export function readHex(reader: Reader, span: Span): bigint {
  const value = wholeNumber(reader.text(span).slice(2), '0x');
  if (value < 2n ** 64n) return value;
  reader.report(span, { message: 'This number does not fit a word64, which has 16 hex digits.' });
  return 0n;
}

export function readDouble(reader: Reader, span: Span): number {
  const value = Number(reader.text(span));
  if (value === Infinity) {
    reader.report(span, { message: 'This number does not fit a double, which ends near 1.8e308.' });
  }
  return value;
}

export function readText(reader: Reader, span: Span): string {
  const literal = reader.text(span);
  if (!literal.startsWith('"')) {
    const straight = `"${literal.slice(1).replace(/[“”"]$/, '')}"`;
    const { message } = strayCharacter(literal[0]!, span);
    reader.report(span, { message, fixes: [replaceFix(span, straight, 'Use straight quotes')] });
    return '';
  }
  if (!isClosed(literal)) {
    const curly = literal.search(/[“”]/);
    const place = curly < 0 ? span : { from: span.from + curly, to: span.from + curly + 1 };
    const message = 'This text has no closing `"` on its line. For text of several lines, use backticks.';
    reader.report(place, curly < 0 ? { message } : strayCharacter(literal[curly]!, place));
    return '';
  }
  return unescape(reader, { from: span.from + 1, to: span.to - 1 }, '', () => 0);
}

/** Reads the stretches of one interpolated text. Their lines lose the indentation of the backtick at `opening`. */
export function templateTextReader(reader: Reader, opening: number): (span: Span) => string {
  let indentation: number | undefined;
  return (span) => unescape(reader, span, '`$', () => (indentation ??= columnAt(reader.source, opening) - 1));
}

function isClosed(literal: string): boolean {
  let index = 1;
  while (index < literal.length - 1) index += literal[index] === '\\' ? 2 : 1;
  return literal[index] === '"';
}

/** Too many digits give some number that is too large, without the cost of reading them all. */
function wholeNumber(digits: string, prefix = ''): bigint {
  return BigInt(prefix + digits.replace(/^0+(?=.)/, '').slice(0, MOST_DIGITS));
}

function unescape(reader: Reader, span: Span, alsoEscaped: string, indentation: () => number): string {
  return reader.text(span).replace(ESCAPE_OR_LINE_BREAK, (found: string, offset: number) => {
    if (!found.startsWith('\\')) {
      const spaces = found.replace(/^[\r\n]+/, '');
      return `\n${spaces.length >= indentation() ? spaces.slice(indentation()) : spaces}`;
    }
    const escaped = found.slice(1);
    if (escaped.length === 1 && alsoEscaped.includes(escaped)) return escaped;
    const character = ESCAPES.get(escaped) ?? codePoint(escaped);
    if (character !== undefined) return character;
    const from = span.from + offset;
    reader.report(
      { from, to: from + found.length },
      {
        message: `${code(found)} is not an escape that text can have. For a backslash itself, write two.`,
        fixes: [insertFix(from, '\\', 'Double the backslash')],
      },
    );
    return '';
  });
}

function codePoint(escaped: string): string | undefined {
  if (!/^(\d|[xo].)/.test(escaped)) return undefined;
  const point = Number(`0${escaped}`);
  if (point > 0x10ffff) return undefined;
  return point >= 0xd800 && point <= 0xdfff ? '\ufffd' : String.fromCodePoint(point);
}
