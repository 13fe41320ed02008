import { addTo } from '#core/groups.ts';
import { type Completion, type Completions, nameFit, ranked } from '../../editor.ts';
import type { Builtin } from '../functions/builtin.ts';
import { catalogue, FUNCTIONS } from '../functions/catalogue.ts';
import { RESERVED_WORDS, writtenKey } from '../syntax/literals.ts';
import { TYPE_WORDS } from '../syntax/read.ts';
import { closersFor } from '../syntax/syntax-errors.ts';
import { isNumeric, isObject, type Value } from '../values/value.ts';
import { typesOf } from './describe.ts';
import { FORMS, snippetOf } from './forms.ts';
import { GIVEN } from './hover.ts';
import { type Mention, type Message, observe, variablesAt } from './observe.ts';

/** Stands for the word that is being typed, which may be empty or reserved. */
const PLACEHOLDER = 'x';

export function complete(source: string, offset: number, messages: readonly Message[]): Completions | undefined {
  const typed = /[$@]?[\p{L}\p{N}_]*$/u.exec(source.slice(Math.max(0, offset - 100), offset))![0];
  const from = offset - typed.length;
  const to = offset + /^[\p{L}\p{N}_]*/u.exec(source.slice(offset))![0].length;
  const fitting = (options: Completion[]): Completions => ({
    from,
    to,
    options: ranked(options, ({ label }) => nameFit(label.replaceAll('`', ''), typed)),
  });
  if (/^\d/.test(typed)) return undefined;

  const patched = source.slice(0, from) + PLACEHOLDER + source.slice(to);
  const { mentions } = observe(`${patched}\n${closersFor(patched)}`, messages);
  const mention = mentions.find((each) => each.from === from && each.to > from);
  if (!mention) {
    const isType =
      /\bis\s+(?:not\s+)?$/.test(source.slice(Math.max(0, from - 20), from)) &&
      !/\/\/[^\n]*$/.test(source.slice(0, from));
    return isType ? fitting(TYPE_WORDS.map((label) => ({ label, kind: 'type' }))) : undefined;
  }
  if (mention.definition?.from === from) return undefined;
  const macros = mentions.flatMap(({ kind, name, definition, from: start }): Completion[] =>
    kind === 'callee' && definition?.from === start
      ? [{ label: writtenKey(name), kind: 'function', detail: 'macro' }]
      : [],
  );
  if (mention.kind === 'callee') return fitting([...macros, ...[...FUNCTIONS.values()].map((each) => offer(each))]);
  if (mention.kind === 'key') {
    const methods = methodsFor(mention.values).map((each) => offer(each, snippetOf(each, true)));
    return fitting([...keysOf(mention), ...macros, ...methods]);
  }
  const variables = variablesAt(mention).map(({ name }): Completion => ({
    label: writtenKey(name),
    kind: GIVEN.has(name) ? 'input' : 'variable',
    doc: GIVEN.get(name),
  }));
  return fitting([
    ...variables,
    ...macros,
    ...FORMS.map(({ name, signature, doc, snippet }): Completion => ({
      label: name,
      kind: 'snippet',
      detail: signature,
      doc,
      snippet,
    })),
    ...[...FUNCTIONS.values()].map((each) => offer(each, snippetOf(each, false))),
    ...[...RESERVED_WORDS].slice(0, 3).map((label): Completion => ({ label, kind: 'constant' })),
  ]);
}

function offer({ name, signature, doc }: Builtin, snippet?: string): Completion {
  return { label: name, kind: 'function', detail: signature.slice(name.length), doc, snippet };
}

function keysOf({ values }: Mention): Completion[] {
  const held = new Map<string, Value[]>();
  for (const [key, value] of values.filter(isObject).flatMap((object) => Object.entries(object).slice(0, 500))) {
    addTo(held, key, value);
  }
  return [...held].map(([key, seen]) => ({ label: writtenKey(key), kind: 'field', detail: typesOf(seen) }));
}

/** Those for the receiver's type first. */
function methodsFor([receiver]: Value[]): Builtin[] {
  const section = isObject(receiver)
    ? 'Objects'
    : Array.isArray(receiver)
      ? 'Arrays'
      : isNumeric(receiver)
        ? 'Maths'
        : 'Strings';
  const sections = ranked(catalogue, ({ name }) => (name === section ? 0 : 1));
  return sections.flatMap(({ entries }) => entries.filter(({ most }) => most > 0));
}
