import type { Tree } from '@lezer/common';
import { columnAt } from '../../diagnostics.ts';
import { parseTree } from '../syntax/parse.ts';

/**
 * Interpolated text loses as many spaces on each line as stand before its backtick. `printed` has each such text as
 * `source` had it, but maybe at another column, so this changes the spaces to keep the value.
 */
export function realignTemplates(source: string, tree: Tree, printed: string): string {
  const oldIndents: number[] = [];
  tree.iterate({
    enter({ name, from, to }) {
      if (name === 'Template' && source.slice(from, to).includes('\n')) oldIndents.push(columnAt(source, from) - 1);
    },
  });
  if (oldIndents.length === 0) return printed;

  let result = '';
  let position = 0;
  let count = 0;
  const open: ({ was: number; is: number } | undefined)[] = [];
  parseTree(printed).iterate({
    enter({ name, from, to }) {
      if (name !== 'Template' && name !== 'TemplateText') return;
      const text = printed.slice(from, to);
      result += printed.slice(position, from);
      position = from;
      if (name === 'Template') {
        open.push(
          text.includes('\n') ? { was: oldIndents[count++]!, is: columnAt(result, result.length) - 1 } : undefined,
        );
        return;
      }
      const indents = open.at(-1);
      result += indents ? reindent(text, indents.was, indents.is) : text;
      position = to;
    },
    leave({ name }) {
      if (name === 'Template') open.pop();
    },
  });
  return result + printed.slice(position);
}

/** A line with fewer spaces than the backtick's indentation loses none of them. */
function reindent(text: string, was: number, is: number): string {
  return text.replace(/(?<=\n) */g, ({ length }: string, offset: number) => {
    const kept = length >= was ? length - was : length;
    const isEmpty = kept === 0 && text[offset + length] === '\n';
    return ' '.repeat(isEmpty || (length < was && kept < is) ? kept : kept + is);
  });
}
