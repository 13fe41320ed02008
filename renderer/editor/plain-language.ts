// For SQL and GraphQL, whose names the editor completes but does not trace.

import type { Completions } from '#lang/editor.ts';
import type { Analyser } from './language.ts';

/** `problem` says why nothing can be renamed. */
export function completingOnly(
  complete: (source: string, offset: number) => Completions | undefined,
  problem: string,
): Analyser {
  return (source) => ({
    inputUses: [],
    complete: (offset) => complete(source, offset),
    hover: () => undefined,
    signature: () => undefined,
    definition: () => undefined,
    references: () => [],
    renameTarget: () => ({ problem }),
    rename: () => ({ problem }),
  });
}

/** Both count from 1. The offset may lie past the end. */
export function offsetAt(source: string, line: number, column: number): number {
  const above = source.split('\n').slice(0, line - 1);
  return above.reduce((sum, { length }) => sum + length + 1, column - 1);
}
