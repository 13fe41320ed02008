import { type Advice, code, insertFix, replaceFix, type Span } from '../../diagnostics.ts';
import { strayCharacter } from '../../pasted-text.ts';
import { Fault, LIMITS } from '../limits.ts';
import { bracketsIn, type Located, RESERVED_WORDS, spanIn } from './literals.ts';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** What people bring along from other languages, by the text at which the parser stops. */
const HABITS: [pattern: RegExp, message: string, instead?: string][] = [
  [/^=>/, 'A lambda can only be the argument of a function such as `map`, or a macro at the top.'],
  [/^=(?!=)/, 'Compare with `==`. Define a name with `#name := value;`.', '=='],
  [/^\?\?/, 'There is no `??`. Write `coalesce(a, b)`.'],
  [/^\?\./, 'There is no `?.`, and no need of it: a missing key gives null.', '.'],
  [/^\?/, 'There is no `? :`. Write `if condition { a } else { b }`.'],
  [/^(and\b|&(?!&))/, 'Write `&&` for "and".', '&&'],
  [/^(or\b|\|(?!\|))/, 'Write `||` for "or".', '||'],
  [/^not\b/, 'Write `!` for "not".', '!'],
  [/^\^/, 'There is no power operator. Write `pow(a, b)`.'],
  [/^\.\d+/, 'An element of an array is read with brackets, as in `[0]`.'],
  [/^`(?![^]*`)/, 'This name is never closed. End it with a backtick.'],
];

/** Says why the parser stopped at `offset`. */
export function syntaxError(source: Located, offset: number): Fault {
  const { text } = source;
  const at = offset + /^\s*/.exec(text.slice(offset).replace(/[^ \t\n\r\f][^]*/, ''))![0].length;
  const rest = text.slice(at);
  const spanOf = (length: number): Span => spanIn(source, { from: at, to: at + length });
  const fault = (span: Span, { message, fixes }: Advice): Fault => new Fault(message, span, fixes);

  for (const [pattern, message, instead] of HABITS) {
    const span = spanOf(pattern.exec(rest)?.[0].length ?? 0);
    if (span.to > span.from) return new Fault(message, span, instead ? [replaceFix(span, instead)] : []);
  }
  const open = openBrackets(text.slice(0, at)).at(-1);
  const closer = open && CLOSERS[open.text]!;
  const token = /^(?:[\p{L}\p{N}_]+|"[^"\n]{0,30}"|[^])/u.exec(rest)?.[0];
  const last = text.slice(0, at).trimEnd();
  if (token === undefined) {
    const end = spanIn(source, { from: Math.max(0, last.length - 1), to: last.length });
    if (!open) {
      return new Fault('An expression is missing at the end. A mapping ends in the one that gives its result.', end);
    }
    const span = spanIn(source, { from: open.from, to: open.from + 1 });
    return new Fault(`This ${code(open.text)} is never closed. End it with ${code(closer!)}.`, span);
  }
  const span = spanOf(token.length);
  if (/^[^ -~\p{L}]/u.test(token)) return fault(span, strayCharacter(token, span));
  if (')]}'.includes(token) && token !== closer) {
    const message = closer
      ? `${code(closer)} should come before this ${code(token)}.`
      : `This ${code(token)} closes nothing.`;
    return new Fault(message, span);
  }
  if (last.endsWith('.')) return new Fault('A key or a function should follow the point.', span);
  if (last.endsWith('#') && RESERVED_WORDS.has(token)) {
    return new Fault(`${code(token)} is a reserved word. Choose another name.`, span);
  }
  if (!/[\p{L}\p{N}_)\]}"'`]$/u.test(last)) return new Fault(`A value should come before ${code(token)}.`, span);
  if (!/^[\p{L}\p{N}_"'$[{#]/u.test(token)) return new Fault(`${code(token)} cannot stand here.`, span);
  const separator = open && token !== '#' ? ',' : ';';
  return new Fault(`Something is missing before ${code(token)}, such as ${code(separator)} or an operator.`, span, [
    insertFix(source.place(last.length), separator),
  ]);
}

/** What would close the brackets that are still open. */
export function closersFor(text: string): string {
  return openBrackets(text).reduce((closers, bracket) => CLOSERS[bracket.text]! + closers, '');
}

function openBrackets(text: string): { text: string; from: number }[] {
  const open = [];
  for (const bracket of bracketsIn(text)) {
    if (bracket.text in CLOSERS) open.push(bracket);
    else open.pop();
  }
  return open;
}

export function tooDeep(span: Span): Fault {
  return new Fault(
    `This is nested more than ${LIMITS.nesting} levels deep, which is the limit. Give the inner parts names with \`#name := …;\`.`,
    span,
  );
}

/** Before parsing, which would be slow to give up. */
export function refuseDeepBrackets(source: Located): void {
  let depth = 0;
  for (const { text, from } of bracketsIn(source.text)) {
    depth += text in CLOSERS ? 1 : -1;
    // A level can take two, as in `f(x => [`.
    if (depth > 2 * LIMITS.nesting) throw tooDeep(spanIn(source, { from, to: from + 1 }));
  }
}
