import { parseTree } from '../syntax/parse.ts';

/** One line of a comment, without its marks and outer spaces. */
export interface CommentLine {
  text: string;
  from: number;
}

const LINE_CONTENT = /^([ \t]*(?:\/\/+|\/?\*+)?[ \t]*)(.*)$/gm;

/** The comments of a script, in paragraphs: a block comment, or `//` lines with nothing between them. */
export function commentParagraphs(source: string): CommentLine[][] {
  const paragraphs: CommentLine[][] = [];
  let runEnd = -1;
  parseTree(source).iterate({
    enter({ name, from, to }) {
      if (!name.endsWith('Comment')) return;
      const isLine = name === 'LineComment';
      const continues = isLine && runEnd >= 0 && /^(\r\n?|\n)[^\S\r\n]*$/.test(source.slice(runEnd, from));
      if (!continues) paragraphs.push([]);
      runEnd = isLine ? to : -1;
      const comment = isLine ? source.slice(from, to) : source.slice(from, to).replace(/\*\/$/, '');
      for (const { 1: marks, 2: rest, index } of comment.matchAll(LINE_CONTENT)) {
        const text = rest!.trim();
        if (text !== '') paragraphs.at(-1)!.push({ text, from: from + index + marks!.length + rest!.indexOf(text) });
      }
    },
  });
  return paragraphs;
}
