import { compile } from '../compile/program.ts';
import type { Diagnostic } from '../../diagnostics.ts';
import { parser } from '../syntax/parse.ts';

/** Indents each line by the lines above it that have left a bracket open. Line breaks and strings stay as they are. */
export function reindent(source: string): { text: string } | { errors: Diagnostic[] } {
  const errors = compile(source).diagnostics.filter(({ kind }) => kind === 'parse');
  if (errors.length > 0) return { errors };
  const tokens: { name: string; from: number; to: number }[] = [];
  parser
    .parse(source)
    .iterate({ enter: ({ name, from, to, node }) => void (node.firstChild ?? tokens.push({ name, from, to })) });

  /** For each open bracket, the level of the line that opened it. */
  const open: number[] = [];
  let [text, end, level] = ['', 0, 0];
  for (const { name, from, to } of tokens) {
    const isCloser = ')]}'.includes(name);
    const gap = source.slice(end, from);
    const breaks = gap.split('\n').length - 1;
    if (breaks > 0) level = (open.at(-1) ?? -1) + (isCloser ? 0 : name === '.' ? 2 : 1);
    if (end > 0) text += breaks > 0 ? '\n'.repeat(Math.min(2, breaks)) + '  '.repeat(level) : gap && ' ';
    text += source.slice(from, to);
    if (isCloser) open.pop();
    else if ('([{'.includes(name)) open.push(level);
    end = to;
  }
  return { text: `${text}\n` };
}
