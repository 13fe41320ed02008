import type { Tree } from '@lezer/common';
import type { Span } from '../../diagnostics.ts';
import type { Type } from '../types/type.ts';
import { TypePrinter } from '../types/print.ts';

const NAME_PART = String.raw`[\p{L}\p{N}\p{M}_]`;
const NAME_END = new RegExp(`^${NAME_PART}*`, 'u');
const IS_NAME_PART = new RegExp(NAME_PART, 'u');

/** No name that someone types is longer, and a limit keeps a huge line from being scanned. */
const LONGEST_NAME = 200;

/** The run of name characters around `offset`, which may be empty. */
export function wordAt(source: string, offset: number): Span {
  const before = [...source.slice(Math.max(0, offset - LONGEST_NAME), offset)];
  const start = before.slice(before.findLastIndex((character) => !IS_NAME_PART.test(character)) + 1).join('');
  const end = NAME_END.exec(source.slice(offset, offset + LONGEST_NAME))![0];
  return { from: offset - start.length, to: offset + end.length };
}

/** Whether the character after `offset` belongs to a comment or a text. */
export function isProse(tree: Tree, offset: number): boolean {
  return /Comment$|Text$/.test(tree.resolveInner(offset, 1).name);
}

/** With plain `bool`, and cut short. */
export function briefType(type: Type): string {
  return new TypePrinter(true).print(type);
}

/** The `//` lines directly above the line that holds `offset`, as one paragraph. */
export function commentAbove(source: string, offset: number): string | undefined {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  if (!/^\s*let\s+$/.test(lines.pop()!)) return undefined;
  const comment = lines.slice(lines.findLastIndex((line) => !line.trim().startsWith('//')) + 1);
  return comment.map((line) => line.trim().slice(2).trim()).join(' ') || undefined;
}
