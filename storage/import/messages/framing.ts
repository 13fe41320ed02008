// Decides what a message is in a file: a line, a row, or all of it.

import type { UnpackedFile } from '../../tables/files/unpack.ts';
import type { TextFile } from '../../tables/text/encoding.ts';
import { chunksOf } from './json-text.ts';

/** `blocks` are indented objects, one after another. `array` and `whole` are both one message. */
export type Framing = 'lines' | 'blocks' | 'rows' | 'array' | 'whole';

/** Without its folder, its extension, and that of its packing. */
export function topicOf(name: string): string {
  return name
    .replace(/^.*[/\\]/, '')
    .replace(/\.gz$/i, '')
    .replace(/(?<=.)\.[^.]*$/, '');
}

export async function startOf(text: TextFile): Promise<string> {
  for await (const chunk of chunksOf(text)) return chunk.text;
  return '';
}

export function framingOf(file: UnpackedFile, start: string): Framing {
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(file.name)?.[1]?.toLowerCase() ?? '';
  if (file.converted || ['csv', 'tsv', 'tab'].includes(extension)) return 'rows';
  const isNamedLines = extension === 'jsonl' || extension === 'ndjson';
  // Formatting a file of lines spreads its messages, or makes an array of them, and leaves it its name.
  const opening = /^\s*([[{])\n[ \t]+\S/.exec(start)?.[1];
  if (opening === '{' && (isNamedLines || /\n\}\n+\{/.test(start))) return 'blocks';
  if (isNamedLines) return opening === '[' ? 'array' : 'lines';
  if (extension !== 'json' && !/^\s*(?:\{|\[\s*[[{"\]\d-])/.test(start)) return 'rows';
  // One JSON document cannot go on after its first line is complete.
  const [first = '', second] = start.split('\n', 50).filter((line) => line.trim() !== '');
  if (second !== undefined && isJson(first)) return 'lines';
  return first.trimStart().startsWith('[') ? 'array' : 'whole';
}

/** Whether a file that came with no mapping is to be read as JSON. A table's lines may start with a bracket too. */
export function holdsJson(file: UnpackedFile, start: string): boolean {
  if (file.converted) return false;
  return /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(file.name) || /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
