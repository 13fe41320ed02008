import { insertFix, replaceFix, type Span } from '../../diagnostics.ts';
import type { Flaw } from './concrete.ts';
import type { Explanation } from './syntax-errors.ts';

/** How far around an error the text is searched. */
const REACH = 200;

/** Operators of spreadsheets and other languages. */
const FOREIGN_OPERATORS: [written: string, meant: string, purpose: string][] = [
  ['===', '==', 'To compare'],
  ['!==', '!=', 'For "not equal"'],
  ['<>', '!=', 'For "not equal"'],
  ['/=', '!=', 'For "not equal"'],
  ['=<', '<=', 'For "at most"'],
  ['^', '**', 'For a power'],
];

/** Recognises common mistakes by the text around the first token that the parser could not take. */
export function knownSlip(source: string, flaw: Flaw, token: Span): Explanation | undefined {
  const before = source.slice(Math.max(0, token.from - REACH), token.from);
  const after = source.slice(token.from, token.from + REACH);
  const first = (length: number): Span => ({ from: token.from, to: token.from + length });
  const say = (message: string): Explanation => ({ ...token, message });
  const change = (span: Span, meant: string, message: string): Explanation => ({
    ...span,
    message,
    fixes: [replaceFix(span, meant)],
  });
  const within = (construct: RegExp): boolean => flaw.ancestors.some(({ name }) => construct.test(name));

  for (const [written, meant, purpose] of FOREIGN_OPERATORS) {
    const from = [0, 1, 2]
      .map((back) => token.from - back)
      .find((start, back) => back < written.length && source.startsWith(written, start));
    if (from === undefined) continue;
    return change({ from, to: from + written.length }, meant, `${purpose}, write \`${meant}\`, not \`${written}\`.`);
  }

  const parameters = /\blet\s+[\p{L}\p{N}_]+\s+$/u.test(before) && /^([\p{L}_][\p{L}\p{N}_ ]*)=(?!=)/u.exec(after);
  if (parameters) {
    const lambda = `= fun ${parameters[1]!.trim()} ->`;
    return change(
      first(parameters[0].length),
      lambda,
      `\`let\` binds one name. Define a function as \`let f ${lambda} …\`.`,
    );
  }
  if (/\blet\s*$/.test(before)) {
    if (/^[([{]/.test(after)) {
      return say('`let` binds one plain name. To take a value apart, use `match`, or `fst` and `snd`.');
    }
    if (after.startsWith('_')) return say('`let` needs a name that starts with a letter.');
    if (/^\p{L}/u.test(after)) {
      return say(
        `\`${source.slice(token.from, token.to)}\` is a reserved word, so it cannot be a name. Choose another.`,
      );
    }
  }
  if (/\blet\s+\?\S+\s*$/.test(before) && after.startsWith(':')) {
    return say('An implicit variable cannot have a type annotation.');
  }
  if (/^(_\w*\s*)?->/.test(after) && within(/^Arms$/)) {
    return say('Each arm of a `match` begins with `|`. Is one missing on this line?');
  }
  if (after.startsWith('_')) {
    return say('A name starts with a letter. `_` stands only for an unused parameter, or in a pattern.');
  }

  if (/^\.(?!\.)/.test(after)) {
    if (/^\.\d/.test(after) && !/[\p{L}\p{N}]$/u.test(before)) {
      return { ...first(1), message: 'A number needs a digit before its point.', fixes: [insertFix(token.from, '0')] };
    }
    if (/(?<![\p{L}\p{N}_.])\d+$/u.test(before)) {
      return {
        ...first(1),
        message: 'A number needs a digit after its point.',
        fixes: [insertFix(token.from + 1, '0')],
      };
    }
    return say('Only a plain name may stand before a `.`. For `r.a.b`, write `let s = r.a in s.b`.');
  }

  const singleQuoted = /^'([^'"\n]*)'/.exec(after);
  if (singleQuoted) return change(first(singleQuoted[0].length), `"${singleQuoted[1]}"`, 'Text goes in double quotes.');
  if (after.startsWith('=>') && within(/^(Lambda|Arm)$/)) return change(first(2), '->', 'The arrow is written `->`.');
  if (after.startsWith('=>')) return change(first(2), '>=', 'For "at least", write `>=`, not `=>`.');
  if (/^=(?!=)/.test(after)) {
    if (before.trim() === '') return change(first(1), '', 'A script does not begin with `=`.');
    const unbound = /(^|\n|\bin\s)\s*([\p{L}][\p{L}\p{N}_]*\s*)$/u.exec(before);
    if (unbound) {
      const fixes = [insertFix(token.from - unbound[2]!.length, 'let '), replaceFix(first(1), '==')];
      return {
        ...first(1),
        message: 'To give a value a name, write `let name = value in …`. To compare, write `==`.',
        fixes,
      };
    }
    if (/[\p{L}\p{N})\]"]\s*$/u.test(before) && !within(/^(Scheme|Generator)$/)) {
      return change(first(1), '==', 'To compare, write `==`. A single `=` belongs to `let` and to records.');
    }
  }
  if (/^&(?!&)/.test(after)) return change(first(1), '&&', 'For "and", write `&&`. To join texts, use `Text.append`.');

  const enclosing = flaw.ancestors.findLast(({ name }) => /^(Record\w*|Array|Group|Tuple|Let)$/.test(name))?.name ?? '';
  if (enclosing.startsWith('Record') && after.startsWith(',')) {
    return change(first(1), ';', 'The fields of a record are separated by `;`.');
  }
  if (enclosing === 'Record' && after.startsWith(':')) {
    return change(first(1), ' =', 'A field gets its value with `=`.');
  }
  if (enclosing === 'Let' && after.startsWith(';')) {
    return change(first(1), ' in', 'A `let` ends with `in`, not with `;`.');
  }
  if (/^(--|!!)/.test(after) || (/(^|[-+*/(=,[]|\bin)\s*[-!]\s*$/.test(before) && /^[-!]/.test(after))) {
    return say('A value takes only one `-` or `!` before it. Add brackets, as in `-(-x)`. A comment starts with `//`.');
  }
  if (/\(\s*[-+*/%<>=!&|?]+\s*$/.test(before) && !after.startsWith(')') && after !== '') {
    return say('An operator needs a value on each side. For a function, write it out, as in `fun x -> x + 1`.');
  }
  return undefined;
}
