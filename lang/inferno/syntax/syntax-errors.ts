import {
  type Advice,
  code,
  columnAt,
  type Diagnostic,
  diagnostic,
  insertFix,
  lineAndColumn,
  type Span,
} from '../../diagnostics.ts';
import { strayCharacter } from '../../pasted-text.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import { child, type Concrete, type Flaw, type Reader } from './concrete.ts';
import { knownSlip } from './slips.ts';

export interface Explanation extends Advice, Span {}

const MOST_FLAWS = 5;
const NEXT_TOKEN = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*([?#]?[\p{L}\p{N}_]+|[-+*/%<>=!&|?.]+|[^]|$)/uy;
const STRAY = /[^\p{L}\p{N}\s!-~]/gu;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '`': '`', InterpolationStart: '}' }));
const BINDINGS = /^(Let|LetImplicit|LetModule|Open|Assert)$/;

/** What each construct looks like, for when no more can be said. */
const FORMS: [construct: RegExp, form: string][] = [
  [/^(Let|LetImplicit|Block)$/, 'A binding is written `let name = value in result`.'],
  [/^LetModule$/, 'An alias is written `let module T = Time in result`.'],
  [/^(Open|Imports)$/, 'Write `open Time in result`, or `open Time (hours, days) in result`.'],
  [/^Assert$/, 'Write `assert condition in result`.'],
  [/^(If|Branch)$/, 'Write `if condition then value else value`.'],
  [/^Lambda$/, 'A function is written `fun x y -> result`.'],
  [/^(Match|Arms?|\w+Pattern)$/, 'A match is written `match value with { | pattern -> result | pattern -> result }`.'],
  [/^(Comprehension|Generator|Condition)$/, 'Write `[result | name <- array, if condition]`, with the `if` last.'],
  [/^(Record|Field)$/, 'A record is written `{a = 1; b = 2}`.'],
  [/^Array$/, 'An array is written `[1, 2, 3]`.'],
  [/^Member$/, 'A name must follow the `.`.'],
  [/^SomeExpression$/, '`Some` needs a value after it. The function that does the same is `Option.singleton`.'],
  [/^(Signature|Scheme|Forall|Context|\w*Requirement|\w+Type)$/, 'Types look like `array of double` or `int -> text`.'],
];

/** Turns the parser's error nodes into messages. One mistake often makes several, so only the first nearby counts. */
export function explainFlaws(reader: Reader): Diagnostic[] {
  const strays = reader.flaws.flatMap((flaw) => straysIn(reader, flaw)).slice(0, SOURCE_LIMITS.errors);
  const explanations = strays.length > 0 ? strays : explainSyntax(reader);
  return explanations.map((explanation) => diagnostic('error', 'parse', explanation, explanation));
}

function explainSyntax(reader: Reader): Explanation[] {
  const { source } = reader;
  const explanations: Explanation[] = [];
  let quietUntil = -1;
  for (const flaw of reader.flaws) {
    const token = nextToken(source, flaw.from);
    const atEnd = token.from === source.length;
    // What is missing at the very end usually follows from an earlier error. Lost `in`s are the exception.
    const followsFromEarlier = atEnd && explanations.length + reader.diagnostics.length > 0;
    const lacksIn = missingIn(reader, flaw, token);
    const isOwnMistake = lacksIn?.fixes && explanations.every(({ message }) => message.includes('no `in`'));
    if (!isOwnMistake && (flaw.from <= quietUntil || followsFromEarlier)) continue;
    const explanation =
      knownSlip(source, flaw, token) ?? lacksIn ?? unclosed(reader, flaw, token) ?? unexpected(reader, flaw, token);
    if (!explanations.some(({ from }) => from === explanation.from)) explanations.push(explanation);
    if (explanations.length === MOST_FLAWS) break;
    const lineEnd = source.indexOf('\n', token.to);
    quietUntil = lineEnd < 0 ? source.length : nextToken(source, lineEnd).to;
  }
  return explanations;
}

function straysIn(reader: Reader, flaw: Flaw): Explanation[] {
  const text = reader.text(flaw);
  // The parser skips what it cannot read by UTF-16 unit, and may skip whole texts and comments too.
  const beforeText = text.split(/["“`]|\/[/*]/, 1)[0]!;
  return [...beforeText.matchAll(STRAY)].slice(0, SOURCE_LIMITS.errors).map(({ 0: character, index }) => {
    const span = { from: flaw.from + index, to: flaw.from + index + character.length };
    return { ...span, ...strayCharacter(character, span) };
  });
}

function nextToken(source: string, offset: number): Span {
  NEXT_TOKEN.lastIndex = offset;
  const token = NEXT_TOKEN.exec(source)?.[1] ?? '';
  return { from: NEXT_TOKEN.lastIndex - token.length, to: NEXT_TOKEN.lastIndex };
}

/**
 * Without its `in`, a binding's value swallows what follows as arguments, and the parser notices only much later.
 * The likely place is before the first argument that is a binding itself or starts a line at the binding's margin.
 */
function missingIn(reader: Reader, flaw: Flaw, token: Span): Explanation | undefined {
  const binding = flaw.ancestors.at(-1)!;
  const keyword = binding.children[0];
  const hasValue = flaw.previous && /^[A-Z]/.test(flaw.previous.name) && !/Definition|Scheme/.test(flaw.previous.name);
  if (!keyword || !BINDINGS.test(binding.name) || !hasValue || child(binding, 'in')) return undefined;
  if (keyword.name === 'let' && !child(binding, '=')) return undefined;
  const margin = columnAt(reader.source, keyword.from);
  const swallowed = firstSwallowed(reader.source, flaw.previous!, margin);
  const line = lineAndColumn(reader.source, keyword.from).line;
  const message = `The \`${keyword.name}\` on line ${line} has no \`in\`.`;
  if (swallowed !== undefined) {
    const fixes = [insertFix(swallowed, 'in ')];
    return { ...nextToken(reader.source, swallowed), message: `${message} It probably belongs here.`, fixes };
  }
  if (token.from < reader.source.length && flaw.to > flaw.from) return undefined;
  return {
    from: keyword.from,
    to: keyword.to,
    message: `${message} After its value, write \`in\` and then the result.`,
  };
}

function firstSwallowed(source: string, node: Concrete, margin: number): number | undefined {
  if (!/^(Application|Operation|Prefixed|Lambda|If|SomeExpression)$/.test(node.name)) return undefined;
  for (const [index, part] of node.children.entries()) {
    if (node.name === 'Application' && index > 0) {
      const startsLine = /[\r\n]/.test(source.slice(node.children[index - 1]!.to, part.from));
      if (part.name === 'Block' || (startsLine && columnAt(source, part.from) <= margin + 2)) return part.from;
    }
    const inner = firstSwallowed(source, part, margin);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

function unclosed(reader: Reader, flaw: Flaw, token: Span): Explanation | undefined {
  const found = reader.text(token);
  if (!/^(|in|then|else|with|[)\]}`])$/.test(found)) return undefined;
  const parent = flaw.ancestors.at(-1)!;
  const template = flaw.ancestors.findLast(({ name }) => name === 'Interpolation');
  const holder = found === '' && template ? template : parent;
  const opener = holder.children[0];
  const closer = opener && CLOSERS.get(opener.name);
  const isClosed = holder.children.length > 1 && [closer, 'TemplateEnd'].includes(holder.children.at(-1)!.name);
  if (!closer || isClosed || found === closer) return undefined;
  if (closer === '`') return { from: opener.from, to: opener.to, message: 'This text has no closing backtick.' };
  return {
    from: opener.from,
    to: opener.to,
    message: `This \`${reader.text(opener)}\` is never closed. A \`${closer}\` is missing.`,
    fixes: holder === parent ? [insertFix(flaw.previous?.to ?? flaw.from, closer)] : [],
  };
}

function unexpected(reader: Reader, flaw: Flaw, token: Span): Explanation {
  const parent = flaw.ancestors.at(-1)!;
  const { previous } = flaw;
  const text = reader.text(token);
  if (parent.name === 'Script' && !previous && text === '') {
    return { ...token, message: 'The script is empty. Write one expression, such as `1 + 1`.' };
  }
  const place = text === '' && previous ? { from: Math.max(previous.from, previous.to - 1), to: previous.to } : token;
  const found = text === '' ? 'the script ends' : `found ${code(text)}`;
  const expected = (what: string, rest = ''): Explanation => ({
    ...place,
    message: `Expected ${what}, but ${found}.${rest}`,
  });

  if (parent.name === 'Branch' && previous && /^[A-Z]/.test(previous.name)) {
    const hasThen = (child(parent, 'then')?.from ?? Infinity) < flaw.from;
    if (hasThen && !child(parent, 'else')) {
      return expected('`else`', ' Every `if` needs one, because it must give a value either way.');
    }
    if (!child(parent, 'then')) return expected('`then` after the condition');
  }
  if (previous && /Operator$/.test(previous.name)) {
    const section = text === ')' ? ' For a function, write `fun x -> …`.' : '';
    return expected(`a value after ${code(reader.text(previous))}`, section);
  }
  if (parent.name === 'Block') return expected('the result after `in`');
  if (parent.name === 'Interpolation' && text === '}') return expected('a value inside `${…}`');
  if (/^[)\]}]$/.test(text) && parent.name === 'Script') {
    return { ...place, message: `This ${code(text)} closes nothing.` };
  }
  const form = FORMS.find(([construct]) => construct.test(parent.name))?.[1] ?? '';
  const message = text === '' ? 'The script ends too early.' : `${code(text)} was not expected here.`;
  return { ...place, message: `${message} ${form}`.trim() };
}
