import { type Advice, replaceFix, type Span } from './diagnostics.ts';

/** Characters that web pages and word processors put in place of plain ones: their name, and what was meant. */
const LOOKALIKES = new Map<string, [name: string, plain: string]>([
  ['“', ['a curly quote', '"']],
  ['”', ['a curly quote', '"']],
  ['„', ['a curly quote', '"']],
  ['‘', ['a curly single quote', '"']],
  ['’', ['a curly single quote', '"']],
  ['–', ['an en dash', '-']],
  ['—', ['an em dash', '-']],
  ['−', ['a typographic minus', '-']],
  ['‐', ['a typographic hyphen', '-']],
  ['‑', ['a no-break hyphen', '-']],
  ['×', ['a multiplication sign', '*']],
  ['÷', ['a division sign', '/']],
  ['≤', ['a less-or-equal sign', '<=']],
  ['≥', ['a greater-or-equal sign', '>=']],
  ['≠', ['a not-equal sign', '!=']],
  ['…', ['an ellipsis', '..']],
  ['→', ['an arrow', '->']],
  ['←', ['an arrow', '<-']],
  ['\u00ad', ['a soft hyphen', '']],
  ['\u200b', ['a zero-width space', '']],
  ['\u200c', ['a zero-width non-joiner', '']],
  ['\u200d', ['a zero-width joiner', '']],
  ['\u200e', ['a left-to-right mark', '']],
  ['\u200f', ['a right-to-left mark', '']],
  ['\u2060', ['a word joiner', '']],
]);

/** Names a character that has no place in a script, and offers the plain one where there is one. */
export function strayCharacter(character: string, span: Span): Advice {
  const point = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{M}]/u.test(character) ? point : `${character}, ${point}`;
  const [name, plain] = LOOKALIKES.get(character) ?? [];
  if (!plain) {
    const message = `${name ? `This is ${name}` : 'This character'} (${shown})${name ? ', which' : ''} has no meaning in a script. Remove it.`;
    return { message, fixes: [replaceFix(span, '', 'Remove the character')] };
  }
  return {
    message: `This is ${name} (${shown}), as pasted text often has. Write ${plain} instead.`,
    fixes: [replaceFix(span, plain)],
  };
}
