import type { Tree } from '@lezer/common';
import { builders, type builders as Builders, utils } from 'prettier/doc';
import type { Span } from '../../diagnostics.ts';

type Doc = Builders.Doc;
const { breakParent, hardline, lineSuffix, lineSuffixBoundary, trim } = builders;

/** A token or a comment. */
interface Piece extends Span {
  name: string;
}

interface Comment {
  text: string;
  /** The white space and separators since the piece before it. */
  before: string;
}

/** What lies between two tokens. */
interface Gap {
  /** On the line of the first token. */
  sameLine: Comment[];
  later: Comment[];
  /** From the last comment, or else the first token, to the second token. */
  rest: string;
}

/**
 * In order. Interpolated text is one token. Separators are left out, because the layout writes its own: it drops a
 * last comma, and adds a first `|`.
 */
export function piecesOf(tree: Tree): Piece[] {
  const pieces: Piece[] = [];
  const cursor = tree.cursor();
  for (let hasMore = true; hasMore;) {
    const { name, from, to } = cursor;
    if (name !== 'Template' && cursor.firstChild()) continue;
    const isSeparator = name === ',' || name === ';' || (name === '|' && cursor.node.parent!.name === 'Arms');
    if (!isSeparator) pieces.push({ name, from, to });
    hasMore = cursor.next(false);
  }
  return pieces;
}

/**
 * The comments and blank lines of a script. A comment stays between the same two tokens. Each side of a gap is handed
 * out once, to the outermost node that asks, so that a comment beside a node does not break the lines inside it.
 */
export class Gaps {
  private readonly endingAt = new Map<number, Gap>();
  private readonly unprintedBefore = new Map<number, Gap>();
  private readonly unprintedAfter = new Map<number, Gap>();

  constructor(source: string, tree: Tree) {
    let gap: Gap = { sameLine: [], later: [], rest: '' };
    let position = 0;
    let isSameLine = false;
    for (const { name, from, to } of [...piecesOf(tree), { name: '', from: source.length, to: Infinity }]) {
      const before = source.slice(position, from);
      position = to;
      if (name.endsWith('Comment')) {
        isSameLine &&= !before.includes('\n');
        gap[isSameLine ? 'sameLine' : 'later'].push({ text: source.slice(from, to).trimEnd(), before });
        continue;
      }
      gap.rest = before;
      this.endingAt.set(from, gap);
      this.unprintedBefore.set(from, gap);
      gap = { sameLine: [], later: [], rest: '' };
      this.unprintedAfter.set(to, gap);
      isSameLine = true;
    }
  }

  hasLineBreakBefore(offset: number): boolean {
    return this.spaceBefore(offset).includes('\n');
  }

  hasCommentLineBefore(offset: number): boolean {
    const gap = this.endingAt.get(offset)!;
    return gap.later.length + split(gap).atLineEnd.length > 0;
  }

  hasBlankLineBefore(offset: number): boolean {
    return isBlankLine(this.spaceBefore(offset));
  }

  /** What goes in front of the token that starts at `offset`. */
  before(offset: number): Doc {
    const gap = take(this.unprintedBefore, offset);
    if (!gap) return '';
    const inline = split(gap).afterSeparator.map(({ text }) => [verbatim(text), ' ']);
    return [lineSuffixBoundary, inline, laterComments(gap), gap.later.length > 0 ? spacing(gap.rest) : ''];
  }

  /** As `before`, for a closing bracket, whose comments are indented like what it closes. A line break must follow. */
  beforeClosing(offset: number): Doc {
    const gap = take(this.unprintedBefore, offset);
    if (!gap) return '';
    const inline = split(gap).afterSeparator.map(({ text }) => [' ', verbatim(text)]);
    if (gap.later.length === 0) return inline;
    return [hardline, this.hasBlankLineBefore(offset) ? hardline : '', laterComments(gap)];
  }

  /** What follows the token that ends at `offset`. A pending suffix, even an empty one, makes the line end. */
  after(offset: number): Doc {
    const gap = take(this.unprintedAfter, offset);
    if (!gap) return '';
    const { beside, atLineEnd } = split(gap);
    const inline = beside.map(({ text }) => [' ', verbatim(text)]);
    if (atLineEnd.length + gap.later.length === 0) return inline;
    return [inline, lineSuffix([trim, ...atLineEnd.map(({ text }) => ` ${text}`)]), breakParent];
  }

  private spaceBefore(offset: number): string {
    const gap = this.endingAt.get(offset)!;
    return gap.later[0]?.before ?? gap.rest;
  }
}

/** Lines after the first keep their own indentation. */
export function verbatim(text: string): Doc {
  return text.includes('\n') ? utils.replaceEndOfLine(text) : text;
}

function take(gaps: Map<number, Gap>, offset: number): Gap | undefined {
  const gap = gaps.get(offset);
  gaps.delete(offset);
  return gap && gap.sameLine.length + gap.later.length > 0 ? gap : undefined;
}

/** The comments on the line of a token, by where they go. */
function split({ sameLine, later, rest }: Gap): Record<'beside' | 'afterSeparator' | 'atLineEnd', Comment[]> {
  const end = sameLine.findIndex(({ text, before }) => text.startsWith('//') || before.trim() !== '');
  const beside = end < 0 ? sameLine : sameLine.slice(0, end);
  const others = sameLine.slice(beside.length);
  const endsLine = later.length > 0 || rest.includes('\n');
  return { beside, afterSeparator: endsLine ? [] : others, atLineEnd: endsLine ? others : [] };
}

function laterComments({ later }: Gap): Doc {
  return later.map(({ text, before }, index) => [index > 0 ? spacing(before) : '', verbatim(text)]);
}

function spacing(original: string): Doc {
  if (!original.includes('\n')) return ' ';
  return isBlankLine(original) ? [hardline, hardline] : hardline;
}

function isBlankLine(space: string): boolean {
  return /\n[^\S\n]*\n/.test(space);
}
