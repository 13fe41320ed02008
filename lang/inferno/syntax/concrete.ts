import type { Tree } from '@lezer/common';
import { type Advice, type Diagnostic, diagnostic, type Span } from '../../diagnostics.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import type { Identifier } from './ast.ts';

/** A node of the Lezer tree as a plain object, without comments. Walking these is much faster than `SyntaxNode`s. */
export interface Concrete extends Span {
  name: string;
  children: Concrete[];
}

/** Where the parser skipped text or missed some. */
export interface Flaw extends Span {
  /** From the outermost to the one that holds the flaw. */
  ancestors: Concrete[];
  /** The sibling before it. */
  previous: Concrete | undefined;
}

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super(
      `This is nested more than ${SOURCE_LIMITS.nesting} levels deep, which is the limit. Give the inner parts names with \`let\`.`,
    );
  }
}

/** Parts of another construct, which add no level of their own. */
const PARTS = new Set(
  'Let LetImplicit Assert Branch Arms Arm Field FieldPattern FieldType Generator Condition Interpolation Scheme'.split(
    ' ',
  ),
);

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  'if then else let module in match with Some None assert fun open enum infix infixl infixr define on forall requires XOR'.split(
    ' ',
  ),
);

/** The source and its concrete tree, with the errors found while reading them. */
export class Reader {
  readonly root: Concrete;
  readonly flaws: Flaw[] = [];
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly source: string,
    tree: Tree,
  ) {
    const cursor = tree.cursor();
    const ancestors: Concrete[] = [];
    const read = (depth: number): Concrete => {
      const node: Concrete = { name: cursor.name, from: cursor.from, to: cursor.to, children: [] };
      if (!cursor.firstChild()) return node;
      if (depth > SOURCE_LIMITS.nesting + 1) throw new TooDeep(node.from);
      const childDepth = PARTS.has(node.name) ? depth : depth + 1;
      ancestors.push(node);
      do {
        if (cursor.type.isError) this.noteFlaw(cursor, ancestors);
        else if (cursor.name === 'BlockComment') this.checkComment(cursor);
        else if (cursor.name !== 'LineComment') node.children.push(read(childDepth));
      } while (cursor.nextSibling());
      ancestors.pop();
      cursor.parent();
      return node;
    };
    this.root = read(0);
  }

  text({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  report(span: Span, advice: Advice): void {
    if (this.diagnostics.length < SOURCE_LIMITS.errors) {
      this.diagnostics.push(diagnostic('error', 'parse', span, advice));
    }
  }

  /** The name in `node`, or an empty one at the end of `parent` if it is missing. */
  identifier(node: Concrete | undefined, parent: Span): Identifier {
    if (!node) return { name: '', from: parent.to, to: parent.to };
    const name = this.text(node);
    if (RESERVED_WORDS.has(name)) {
      this.report(node, { message: `\`${name}\` is a reserved word, so it cannot be a name. Choose another.` });
    }
    const isMarked = name[0] === '?' || name[0] === '#' || name[0] === "'";
    return { name: isMarked ? name.slice(1) : name, from: node.from, to: node.to };
  }

  private noteFlaw({ from, to }: Span, ancestors: Concrete[]): void {
    if (this.flaws.length >= 4 * SOURCE_LIMITS.errors) return;
    this.flaws.push({ from, to, ancestors: [...ancestors], previous: ancestors.at(-1)!.children.at(-1) });
  }

  private checkComment({ from, to }: Span): void {
    if (to - from >= 4 && this.source.endsWith('*/', to)) return;
    this.report({ from, to: from + 2 }, { message: 'This comment is never closed. End it with `*/`.' });
  }
}

export function child(node: Concrete, name: string): Concrete | undefined {
  return node.children.find((candidate) => candidate.name === name);
}

export function childrenNamed(node: Concrete, name: string): Concrete[] {
  return node.children.filter((candidate) => candidate.name === name);
}

/** The child that follows the first one called `name`. */
export function childAfter(node: Concrete, name: string): Concrete | undefined {
  const index = node.children.findIndex((candidate) => candidate.name === name);
  return index < 0 ? undefined : node.children[index + 1];
}

/** The children that are neither punctuation nor lower-case keywords. */
export function contents(node: Concrete): Concrete[] {
  return node.children.filter(({ name }) => name[0]! >= 'A' && name[0]! <= 'Z');
}
