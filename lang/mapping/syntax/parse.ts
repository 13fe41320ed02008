import type { Tree } from '@lezer/common';
import { counted } from '#core/text.ts';
import { Fault, LIMITS } from '../limits.ts';
import type { Body } from './ast.ts';
import type { Located } from './literals.ts';
import { parser } from './mapping.grammar';
import { TreeReader } from './read.ts';
import { refuseDeepBrackets, syntaxError } from './syntax-errors.ts';

export { parser };

const strictParser = parser.configure({ strict: true });

/** Throws a `Fault` at the first error. If `isLenient`, it reads on where it can, with null for what is missing. */
export function parse(source: string, isLenient = false): Body {
  if (source.length > LIMITS.sourceCharacters) {
    const limit = counted(LIMITS.sourceCharacters, 'character');
    throw new Fault(`This mapping is longer than ${limit}, which is the limit.`, { from: 0, to: 1 });
  }
  const read = (part: Located, depth: number): Body => {
    refuseDeepBrackets(part);
    const tree = isLenient ? parser.parse(part.text) : strictTree(part);
    return new TreeReader(part, read).mapping(tree, depth);
  };
  return read({ text: source.replace(/^\ufeff/, ' '), place: (offset) => offset }, 0);
}

function strictTree(source: Located): Tree {
  try {
    return strictParser.parse(source.text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw syntaxError(source, Number(/\d+/.exec(error.message)?.[0] ?? 0));
  }
}
