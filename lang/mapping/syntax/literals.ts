import { code, replaceFix, type Span } from '../../diagnostics.ts';
import { Fault } from '../limits.ts';

/** Text, with the way back from an offset in it to one in the mapping. Inside a template the two differ by escapes. */
export interface Located {
  text: string;
  place(offset: number): number;
}

export function spanIn({ place }: Located, { from, to }: Span): Span {
  return { from: place(from), to: place(to) };
}

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', '\\': '\\' }));

/** What stands between the quote at `from` and its partner, with the escapes resolved. */
export function unquote(source: Located, { from, to }: Span): Located {
  const quote = source.text[from]!;
  const offsets: number[] = [];
  let text = '';
  let at = from + 1;
  for (; at < to && source.text[at] !== quote; at++) {
    offsets.push(at);
    const isEscape = source.text[at] === '\\';
    const next = isEscape ? (source.text[++at] ?? '') : source.text[at]!;
    const meant = !isEscape || next === quote ? next : ESCAPES.get(next);
    if (meant === undefined) {
      const span = spanIn(source, { from: at - 1, to: at + 1 });
      throw new Fault(
        `${code(`\\${next}`)} is no escape. There are only \`\\\\\`, \`\\n\`, \`\\t\` and the string's own quote, so a backslash is written twice.`,
        span,
        [replaceFix(span, `\\\\${next}`)],
      );
    }
    text += meant;
  }
  if (at >= to) {
    throw new Fault(`This string is never closed. End it with ${code(quote)}.`, spanIn(source, { from, to: from + 1 }));
  }
  return { text, place: (offset) => source.place(offsets[offset] ?? at) };
}

/** A template's body as literal text and holes, in turn. */
export function templateParts(body: Located): (string | Located)[] {
  const parts: (string | Located)[] = [];
  const fault = (message: string, from: number): Fault => new Fault(message, spanIn(body, { from, to: from + 1 }));
  let literal = '';
  for (let at = 0; at < body.text.length; at++) {
    const character = body.text[at]!;
    if (character !== '{' && character !== '}') literal += character;
    else if (body.text[at + 1] === character) literal += body.text[at++]!;
    else if (character === '}') throw fault('This `}` closes no hole. Write `}}` for a brace.', at);
    else {
      const start = at + 1;
      at = endOfHole(body.text, start);
      if (at < 0) throw fault('This hole is never closed. End it with `}`, or write `{{` for a brace.', start - 1);
      const text = body.text.slice(start, at);
      if (text.trim() === '') throw fault('This hole is empty. Put an expression between the braces.', start - 1);
      parts.push(literal, { text, place: (offset) => body.place(start + offset) });
      literal = '';
    }
  }
  return [...parts, literal].filter((part) => part !== '');
}

function endOfHole(text: string, start: number): number {
  let depth = 0;
  for (const { text: bracket, from } of bracketsIn(text, start)) {
    if (bracket === '{') depth++;
    else if (bracket === '}' && depth-- === 0) return from;
  }
  return -1;
}

/** The brackets that are outside strings, backticks and comments. */
export function* bracketsIn(text: string, start = 0): Generator<{ text: string; from: number }> {
  for (let at = start; at < text.length; at++) {
    const character = text[at]!;
    if ('()[]{}'.includes(character)) yield { text: character, from: at };
    else if ('"\'`'.includes(character)) {
      for (at++; at < text.length && text[at] !== character; at++) if (text[at] === '\\') at++;
    } else if (text.startsWith('//', at) || text.startsWith('/*', at)) {
      const closer = text[at + 1] === '/' ? '\n' : '*/';
      const end = text.indexOf(closer, at + 2);
      at = end < 0 ? text.length : end + closer.length - 1;
    }
  }
}

export const RESERVED_WORDS: ReadonlySet<string> = new Set(['true', 'false', 'null', 'if', 'else', 'is', 'not']);

export function isPlainName(name: string): boolean {
  return /^(?:[$@_]\w*|\p{XID_Start}\p{XID_Continue}*)$/u.test(name);
}

/** Text as a string of the language, or with a backtick for `quote`, as a name. */
export function literalOf(text: string, quote = '"'): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  return quote + escaped.replaceAll('\n', '\\n').replaceAll('\t', '\\t') + quote;
}

/** A key as it is written after a point. */
export function writtenKey(key: string): string {
  return isPlainName(key) ? key : literalOf(key, '`');
}
