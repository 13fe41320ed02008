import type { SyntaxNode } from '@lezer/common';
import type { SignatureHelp } from '../../editor.ts';
import { parameterIndex } from '../functions/builtin.ts';
import { FUNCTIONS } from '../functions/catalogue.ts';
import { LIMITS } from '../limits.ts';
import { parser } from '../syntax/parse.ts';

/** For the call whose parentheses the cursor is in, unless it is within a lambda or a literal there. */
export function signatureHelp(source: string, offset: number): SignatureHelp | undefined {
  if (source.length > LIMITS.sourceCharacters) return undefined;
  let node: SyntaxNode | null = parser.parse(source).resolveInner(offset, -1);
  for (; node && !['Lambda', 'Object', 'Array'].includes(node.name); node = node.parent) {
    if (node.name !== 'Arguments' || (node.to === offset && node.lastChild?.name === ')')) continue;
    const callee = node.prevSibling;
    const builtin = callee && FUNCTIONS.get(source.slice(callee.from, callee.to));
    if (!callee || !builtin) return undefined;
    const index = node.getChildren(',').filter(({ to }) => to <= offset).length + (callee.name === 'Key' ? 1 : 0);
    const { name, parameters, doc } = builtin;
    return {
      from: callee.from,
      to: callee.to,
      name,
      parameters,
      active: parameterIndex(builtin, index, Infinity),
      doc,
    };
  }
  return undefined;
}
