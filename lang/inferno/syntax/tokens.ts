import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import * as terms from './inferno.grammar.terms';

const unit = (character: string): number => character.charCodeAt(0);
const UNDERSCORE = unit('_');
const BACKTICK = unit('`');
const BACKSLASH = unit('\\');
const END = -1;

const LETTER = /\p{L}/u;
const NAME_PART = /[\p{L}\p{N}\p{M}]/u;

/** The tokens that are a mark and then a name. */
const MARKED = new Map([
  [unit('#'), terms.EnumConstant],
  [unit('?'), terms.ImplicitName],
  [unit("'"), terms.TypeVariable],
]);

/** Keywords that are ordinary names to the parser elsewhere, which lets it carry on after `let on = …`. */
const PLACED_KEYWORDS = new Map([
  ['module', terms.moduleKeyword],
  ['enum', terms.enumKeyword],
  ['forall', terms.forall],
  ['requires', terms.requires],
  ['on', terms.on],
  ['implicit', terms.implicit],
  ['of', terms.of],
]);
const LONGEST_KEYWORD = 'implicit'.length;

export const nameTokens = new ExternalTokenizer(
  (input) => {
    const marked = MARKED.get(input.next);
    if (input.next === UNDERSCORE) acceptName(input, terms.Wildcard);
    else if (letterWidth(input, 0, false)) acceptName(input, terms.identifier);
    else if (marked !== undefined && letterWidth(input, 1, false)) {
      input.advance();
      acceptName(input, marked);
    }
  },
  { fallback: true },
);

export const placedKeywords = new ExternalTokenizer((input) => {
  let word = '';
  while (word.length <= LONGEST_KEYWORD && letterWidth(input, word.length, true)) {
    word += String.fromCharCode(input.peek(word.length));
  }
  const term = PLACED_KEYWORDS.get(word);
  const isFieldName = input.peek(skipSpaces(input, word.length, 1)) === unit(':');
  if (term !== undefined && !isFieldName) input.acceptToken(term, word.length);
});

/** Outside a generator, `x<-1` is a comparison. */
export const leftArrowToken = new ExternalTokenizer((input) => {
  if (input.next === unit('<') && input.peek(1) === unit('-')) input.acceptToken(terms.LeftArrow, 2);
});

/** `!?` is an operator, but `(!?flag)` negates an implicit. */
export const safeIndexToken = new ExternalTokenizer((input) => {
  if (input.next !== unit('!') || input.peek(1) !== unit('?')) return;
  const negatesImplicit = input.peek(skipSpaces(input, -1, -1)) === unit('(') && letterWidth(input, 2, false);
  if (!negatesImplicit) input.acceptToken(terms.safeIndex, 2);
});

export const templateTokens = new ExternalTokenizer((input) => {
  const atInterpolation = (): boolean => input.next === unit('$') && input.peek(1) === unit('{');
  if (input.next === BACKTICK) return input.acceptToken(terms.TemplateEnd, 1);
  if (atInterpolation()) return input.acceptToken(terms.InterpolationStart, 2);
  const start = input.pos;
  while (input.next !== END && input.next !== BACKTICK && !atInterpolation()) {
    input.advance(input.next === BACKSLASH && input.peek(1) !== END ? 2 : 1);
  }
  if (input.pos > start) input.acceptToken(terms.TemplateText);
});

function acceptName(input: InputStream, term: number): void {
  for (let width = letterWidth(input, 0, true); width; width = letterWidth(input, 0, true)) input.advance(width);
  input.acceptToken(term);
}

/** The UTF-16 units of the letter at `offset`, or 0 if there is none. Inside a name, digits and `_` count too. */
function letterWidth(input: InputStream, offset: number, insideName: boolean): number {
  const first = offset === 0 ? input.next : input.peek(offset);
  if (first < 0x80) {
    const isLetter = (first >= 0x61 && first <= 0x7a) || (first >= 0x41 && first <= 0x5a);
    return isLetter || (insideName && ((first >= 0x30 && first <= 0x39) || first === UNDERSCORE)) ? 1 : 0;
  }
  const isPair = first >= 0xd800 && first < 0xdc00;
  const character = isPair ? String.fromCharCode(first, input.peek(offset + 1)) : String.fromCharCode(first);
  return (insideName ? NAME_PART : LETTER).test(character) ? character.length : 0;
}

function skipSpaces(input: InputStream, offset: number, step: 1 | -1): number {
  while (input.peek(offset) !== END && input.peek(offset) <= unit(' ')) offset += step;
  return offset;
}
