import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import { identifier, Key } from './mapping.grammar.terms';

const END = -1;
const unit = (character: string): number => character.charCodeAt(0);

export const keyToken = new ExternalTokenizer((input) => readName(input, Key));
export const nameToken = new ExternalTokenizer((input) => readName(input, identifier));

function readName(input: InputStream, term: number): void {
  const first = characterAt(input);
  if (first === '`') return readBackticked(input, term);
  const isMarked = /[$@_]/.test(first);
  if (!isMarked && !/\p{XID_Start}/u.test(first)) return;
  if (first === '$' && [unit('"'), unit("'")].includes(input.peek(1))) return;
  const part = isMarked ? /\w/ : /\p{XID_Continue}/u;
  input.advance(first.length);
  for (let next = characterAt(input); part.test(next); next = characterAt(input)) input.advance(next.length);
  input.acceptToken(term);
}

function readBackticked(input: InputStream, term: number): void {
  input.advance();
  while (input.next !== END && input.next !== unit('`')) input.advance(input.next === unit('\\') ? 2 : 1);
  if (input.next !== END) input.acceptToken(term, 1);
}

function characterAt(input: InputStream): string {
  if (input.next === END) return '';
  const isPair = input.next >= 0xd800 && input.next < 0xdc00;
  return isPair ? String.fromCharCode(input.next, input.peek(1)) : String.fromCharCode(input.next);
}
