import type { Tree } from '@lezer/common';
import { counted } from '#core/text.ts';
import { type Diagnostic, diagnostic } from '../../diagnostics.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import type { Expr, SchemeSyntax } from './ast.ts';
import { child, Reader, TooDeep } from './concrete.ts';
import { parser } from './inferno.grammar';
import { readExpr } from './read-expr.ts';
import { readScheme } from './read-type.ts';
import { explainFlaws } from './syntax-errors.ts';

export { parser };

export interface Parsed {
  /** None where the script is past a limit. */
  tree?: Tree;
  /** Has `missing` nodes where there are errors. */
  ast: Expr;
  diagnostics: Diagnostic[];
}

/** Error recovery is slow, so in a long script it goes only this far past the first error. */
const RECOVERY_REACH = 20_000;

const strictParser = parser.configure({ strict: true });
const signatureParser = parser.configure({ top: 'Signature' });

/** Never throws. `tree`, if it covers all of `source`, saves parsing again. */
export function parse(source: string, tree?: Tree): Parsed {
  if (source.length > SOURCE_LIMITS.characters) {
    const limit = counted(SOURCE_LIMITS.characters, 'character');
    return refusal(0, `This script is longer than ${limit}, which is the limit. Split it into several parameters.`);
  }
  try {
    const whole = tree?.length === source.length ? tree : parseTree(source);
    const reader = new Reader(source, whole);
    const ast = readExpr(reader, reader.root.children[0], reader.root);
    return { ast, tree: whole, diagnostics: withFlaws(reader) };
  } catch (error) {
    if (error instanceof TooDeep) return refusal(error.offset, error.message);
    throw error;
  }
}

/** A type or signature by itself. Its variables need no `forall`. */
export function parseSignature(source: string): { scheme?: SchemeSyntax; diagnostics: Diagnostic[] } {
  const reader = new Reader(source, signatureParser.parse(source));
  const node = child(reader.root, 'Scheme');
  const scheme = node && readScheme(reader, node, false);
  return { scheme, diagnostics: withFlaws(reader) };
}

export function parseTree(source: string): Tree {
  if (source.length <= RECOVERY_REACH) return parser.parse(source);
  const attempt = strictParser.startParse(source);
  try {
    return finish(attempt);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const recovery = parser.startParse(source);
    recovery.stopAt(Math.min(source.length, attempt.parsedPos + RECOVERY_REACH));
    return finish(recovery);
  }
}

function finish(partial: { advance(): Tree | null }): Tree {
  for (;;) {
    const tree = partial.advance();
    if (tree) return tree;
  }
}

function withFlaws(reader: Reader): Diagnostic[] {
  return [...reader.diagnostics, ...explainFlaws(reader)].sort((a, b) => a.from - b.from);
}

function refusal(offset: number, message: string): Parsed {
  const span = { from: offset, to: offset + 1 };
  return { ast: { kind: 'missing', ...span }, diagnostics: [diagnostic('error', 'parse', span, { message })] };
}
