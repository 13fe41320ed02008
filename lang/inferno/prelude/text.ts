import type { Runtime } from '../runtime/runtime.ts';
import type { Int } from '../runtime/values.ts';
import type { ModuleDeclaration, Run } from './builtin.ts';

/** JavaScript's `trim` also takes the byte order mark and the line and paragraph separators. */
const SPACE = /[\t-\r\p{Zs}]/u;

/** For a change that makes a text at most a few times longer. */
function counting(change: (text: string) => string): Run {
  return (text: string, { meter }: Runtime) => {
    meter.work(text.length / 8);
    const result = change(text);
    meter.newText(result.length);
    return result;
  };
}

/** Walks up to `most` code points. Gives how many it passed, and the offset that it reached. */
function walk(text: string, most: Int, { meter }: Runtime): { count: number; offset: number } {
  let count = 0;
  let offset = 0;
  for (; count < most && offset < text.length; count++) offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  meter.work(count);
  return { count, offset };
}

function strip(text: string): string {
  let from = 0;
  let to = text.length;
  while (from < to && SPACE.test(text[from]!)) from++;
  while (from < to && SPACE.test(text[to - 1]!)) to--;
  return text.slice(from, to);
}

export function joinTexts(texts: readonly string[], separator: string, { meter }: Runtime): string {
  meter.work(texts.length);
  meter.newText(texts.reduce((length, text) => length + text.length + separator.length, 0) - separator.length);
  return texts.join(separator);
}

export const TEXT: ModuleDeclaration = {
  name: 'Text',
  doc: 'Lengths and positions count Unicode code points. To put a value into a text, write `` `level ${x}` ``.',
  members: [
    {
      name: 'append',
      type: 'text -> text -> text',
      doc: 'One text after the other.',
      examples: { 'Text.append "LS" "-12"': '"LS-12"' },
      run: (first: string, second: string, runtime: Runtime) => joinTexts([first, second], '', runtime),
    },
    {
      name: 'length',
      type: 'text -> int',
      doc: 'The number of code points.',
      examples: { 'Text.length "m³/h"': '4' },
      run: (text: string, runtime: Runtime) => walk(text, Infinity, runtime).count,
    },
    {
      name: 'strip',
      type: 'text -> text',
      doc: 'Removes white space at the start and the end.',
      examples: { 'Text.strip "  AUTO "': '"AUTO"' },
      run: counting(strip),
    },
    {
      name: 'toUpper',
      type: 'text -> text',
      doc: 'In capitals, by the rules of Unicode and not of any one language.',
      examples: { 'Text.toUpper "hand"': '"HAND"' },
      run: counting((text) => text.toUpperCase()),
    },
    {
      name: 'toLower',
      type: 'text -> text',
      doc: 'In small letters, by the rules of Unicode and not of any one language.',
      examples: { 'Text.toLower "HAND"': '"hand"' },
      run: counting((text) => text.toLowerCase()),
    },
    {
      name: 'splitAt',
      type: 'int -> text -> (text, text)',
      doc: 'The first so many code points, and the rest.',
      examples: { 'Text.splitAt 2 "LS12"': '("LS", "12")' },
      run: (count: Int, text: string, runtime: Runtime) => {
        const { offset } = walk(text, count, runtime);
        runtime.meter.newArray(2);
        runtime.meter.newText(text.length);
        return [text.slice(0, offset), text.slice(offset)];
      },
    },
    {
      name: 'unwords',
      type: 'array of text -> text',
      doc: 'Joins texts with a space between them.',
      examples: { 'Text.unwords ["high", "level"]': '"high level"' },
      run: (words: string[], runtime: Runtime) => joinTexts(words, ' ', runtime),
    },
    {
      name: 'encodeUtf8',
      type: 'text -> array of word16',
      doc: "The text's bytes in UTF-8, one to a word.",
      examples: { 'Text.encodeUtf8 "A°"': '[0x41,0xc2,0xb0]' },
      run: (text: string, { meter }: Runtime) => {
        const bytes = new TextEncoder().encode(text);
        meter.newArray(bytes.length);
        return Array.from(bytes);
      },
    },
    {
      name: 'decodeUtf8',
      type: 'array of word16 -> text',
      doc: 'Reads the low byte of each word as UTF-8. What is not valid becomes U+FFFD.',
      examples: { 'Text.decodeUtf8 [toWord16 79, toWord16 75]': '"OK"' },
      run: (words: number[], { meter }: Runtime) => {
        meter.newText(words.length);
        return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(words));
      },
    },
  ],
};
