import type { Hover } from '../../editor.ts';
import { FUNCTIONS } from '../functions/catalogue.ts';
import { field, isObject } from '../values/value.ts';
import { glimpse, typesOf } from './describe.ts';
import { mentionAt, type Observed } from './observe.ts';

export const GIVEN = new Map([
  ['input', 'The message.'],
  ['context', "Where the message is from: its `topic`, which is the file's name, and its `line`."],
]);

export function hover(observed: Observed, offset: number): Hover | undefined {
  const mention = mentionAt(observed, offset);
  if (!mention) return undefined;
  const { kind, name, from, to, definition } = mention;
  if (kind === 'callee') {
    if (definition) return { from, to, title: name, notes: ['A macro of this mapping'] };
    const builtin = FUNCTIONS.get(name);
    return builtin && { from, to, title: builtin.signature, notes: [], doc: builtin.doc, examples: builtin.examples };
  }
  const values =
    kind === 'key' ? mention.values.map((value) => (isObject(value) ? field(value, name) : null)) : mention.values;
  const seen = [...new Set(values.slice(0, 20).map(glimpse))].slice(0, 3);
  return {
    from,
    to,
    title: values.length > 0 ? `${name} : ${typesOf(values)}` : name,
    notes: [values.length > 0 ? `In the samples: ${seen.join('; ')}` : 'No sample message comes this way.'],
    doc: kind === 'variable' ? GIVEN.get(name) : undefined,
  };
}
