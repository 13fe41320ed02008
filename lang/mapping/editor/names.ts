import { code, type Span } from '../../diagnostics.ts';
import type { Rename } from '../../editor.ts';
import { FUNCTIONS } from '../functions/catalogue.ts';
import { isPlainName, RESERVED_WORDS } from '../syntax/literals.ts';
import { GIVEN } from './hover.ts';
import { mentionAt, type Observed } from './observe.ts';

const spanOf = ({ from, to }: Span): Span => ({ from, to });

export function definition(observed: Observed, offset: number): Span | undefined {
  const found = mentionAt(observed, offset)?.definition;
  return found && spanOf(found);
}

export function references(observed: Observed, offset: number): Span[] {
  const start = definition(observed, offset)?.from;
  return start === undefined ? [] : observed.mentions.filter((each) => each.definition?.from === start).map(spanOf);
}

export function inputUses({ mentions }: Observed): Span[] {
  return mentions.filter(({ kind, name }) => kind === 'variable' && GIVEN.has(name)).map(spanOf);
}

export function renameTarget(
  observed: Observed,
  offset: number,
): { name: string; isInput: boolean } | { problem: string } {
  const mention = mentionAt(observed, offset);
  return mention?.definition
    ? { name: mention.name, isInput: false }
    : { problem: 'Put the cursor on a name that this mapping defines.' };
}

export function rename(observed: Observed, offset: number, name: string): Rename {
  const target = mentionAt(observed, offset);
  if (!target?.definition) return { problem: 'There is nothing to rename here.' };
  if (!isPlainName(name) || RESERVED_WORDS.has(name)) {
    return { problem: `${code(name)} cannot be a name. Use letters, digits and _.` };
  }
  const isTaken =
    (target.kind === 'callee' ? FUNCTIONS : GIVEN).has(name) ||
    observed.mentions.some((other) => other.kind === target.kind && other.name === name);
  if (isTaken && name !== target.name) return { problem: `${code(name)} is in use already. Choose another name.` };
  return { edits: references(observed, offset).map((span) => ({ ...span, insert: name })) };
}
