import type { Tree } from '@lezer/common';
import type { Span } from '../../diagnostics.ts';
import { parseTree } from '../syntax/parse.ts';

/** The nodes that fold, each with the token that stays in view at its end. */
const CLOSERS = new Map(
  Object.entries({
    Let: 'in',
    LetImplicit: 'in',
    Assert: 'in',
    Arms: '}',
    Record: '}',
    Array: ']',
    Comprehension: ']',
    Group: ')',
    Tuple: ')',
    Template: '`',
    BlockComment: '*/',
    Branch: 'else',
    Arm: '',
  }),
);

/** What can be hidden, in source order. Each range starts at the end of a line, and a line has at most one. */
export function foldRanges(source: string, tree: Tree = parseTree(source)): Span[] {
  const ends = new Map<number, number>();
  const add = (start: number, to: number): void => {
    const firstLine = source.slice(start, to).search(/[\r\n]/);
    if (firstLine >= 0 && !ends.has(start + firstLine)) ends.set(start + firstLine, to);
  };
  const comments: Span[] = [];
  const cursor = tree.cursor();
  do {
    const { name, from, to } = cursor;
    const closer = CLOSERS.get(name);
    if (closer !== undefined) add(from, source.endsWith(closer, to) ? to - closer.length : to);
    else if (name === 'LineComment' && startsLine(source, from)) {
      const run = comments.at(-1);
      if (run && /^(\r\n?|\n)[ \t]*$/.test(source.slice(run.to, from))) run.to = to;
      else comments.push({ from, to });
    }
  } while (cursor.next());
  for (const { from, to } of comments) add(from, to);
  return [...ends].map(([from, to]) => ({ from, to })).sort((a, b) => a.from - b.from);
}

function startsLine(source: string, offset: number): boolean {
  while (source[offset - 1] === ' ' || source[offset - 1] === '\t') offset--;
  return offset === 0 || /[\r\n\ufeff]/.test(source[offset - 1]!);
}
