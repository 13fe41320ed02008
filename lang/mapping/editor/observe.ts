// The language has no static types, so the editor learns what a name holds by running the mapping on sample messages.

import type { Span } from '../../diagnostics.ts';
import { type Observer, type Scope, type Variable, variablesOf } from '../compile/context.ts';
import { compile } from '../compile/program.ts';
import { Fault } from '../limits.ts';
import type { Name } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';

const MOST = { messages: 20, values: 200 };

export interface Message {
  input: Value;
  context: Value;
}

export interface Mention extends Name {
  kind: 'variable' | 'key' | 'callee';
  /** Of a variable or a macro that the mapping defines. */
  definition: Span | undefined;
  /** What a variable held, or the values whose key was read. */
  values: Value[];
  scope: Scope | undefined;
}

export interface Observed {
  source: string;
  /** In the order of the source. */
  mentions: Mention[];
}

export function observe(source: string, messages: readonly Message[]): Observed {
  // A macro's body is compiled for each call, and has one mention of each name.
  const mentions = new Map<string, Mention>();
  const note = (
    kind: Mention['kind'],
    { name, from, to }: Name,
    definition?: Span,
    scope?: Scope,
  ): ((value: Value) => void) => {
    const mention = mentions.get(`${kind} ${from}`) ?? { kind, name, from, to, definition, values: [], scope };
    mentions.set(`${kind} ${from}`, mention);
    return (value) => void (mention.values.length < MOST.values && mention.values.push(value));
  };
  const observer: Observer = {
    variable: (name, variable, scope) => note('variable', name, variable?.definition, scope),
    key: (key, scope) => note('key', key, undefined, scope),
    callee: (name, macro) => note('callee', name, macro),
  };
  const { mapping } = compile(source, observer);
  try {
    for (const { input, context } of messages.slice(0, MOST.messages)) mapping?.run(input, context, 0, () => null);
  } catch (error) {
    // A limit was passed. What has been seen so far will do.
    if (!(error instanceof Fault)) throw error;
  }
  return { source, mentions: [...mentions.values()].sort((a, b) => a.from - b.from) };
}

export function mentionAt({ mentions }: Observed, offset: number): Mention | undefined {
  return mentions.find(({ from, to }) => from < to && from <= offset && offset <= to);
}

export function variablesAt({ scope }: Mention): Variable[] {
  return variablesOf(scope);
}
