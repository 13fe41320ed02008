export const BASE_NAMES = [
  'double',
  'int',
  'timeDiff',
  'time',
  'word64',
  'word32',
  'word16',
  'bool',
  'text',
  'resolution',
] as const;

export type BaseName = (typeof BASE_NAMES)[number];

/** Told apart by identity. In a type that the checker hands out, it stands for "any type". */
export interface TypeVariable {
  kind: 'variable';
  /** What unification has found it to be. */
  link?: Type;
  /** It is the type of a whole-number literal, so int or double. */
  isNumber?: boolean;
}

export interface RecordType {
  kind: 'record';
  fields: ReadonlyMap<string, Type>;
  /** Any further fields. A closed record has none. */
  rest?: Type;
}

export type Type =
  | TypeVariable
  | { kind: 'base'; name: BaseName }
  | { kind: 'array' | 'option' | 'series'; element: Type }
  | { kind: 'tuple'; items: readonly Type[] }
  | { kind: 'function'; parameter: Type; result: Type }
  | RecordType;

/** `types.double`, `types.series(types.text)` and so on. */
export const types = {
  ...(Object.fromEntries(BASE_NAMES.map((name) => [name, { kind: 'base', name }])) as Record<BaseName, Type>),
  variable: (): TypeVariable => ({ kind: 'variable', link: undefined, isNumber: false }),
  array: (element: Type): Type => ({ kind: 'array', element }),
  option: (element: Type): Type => ({ kind: 'option', element }),
  series: (element: Type): Type => ({ kind: 'series', element }),
  tuple: (items: readonly Type[]): Type => ({ kind: 'tuple', items }),
  function: (parameter: Type, result: Type): Type => ({ kind: 'function', parameter, result }),
  record: (fields: ReadonlyMap<string, Type>, rest?: Type): RecordType => ({ kind: 'record', fields, rest }),
};

/** Follows the links of variables, and shortens them for the next time. */
export function resolve(type: Type): Type {
  let end = type;
  while (end.kind === 'variable' && end.link) end = end.link;
  while (type.kind === 'variable' && type.link) {
    const next: Type = type.link;
    type.link = end;
    type = next;
  }
  return end;
}

/** With the fields that its row has gained. The `rest` that remains is an unknown. */
export function flatten(record: RecordType): RecordType {
  let rest = record.rest && resolve(record.rest);
  if (rest === record.rest && rest?.kind !== 'record') return record;
  const fields = new Map(record.fields);
  while (rest?.kind === 'record') {
    for (const [name, type] of rest.fields) fields.set(name, type);
    rest = rest.rest && resolve(rest.rest);
  }
  return types.record(fields, rest);
}

/** In the order in which they are printed, and in which a record's values are stored. */
export function sortedFields(record: RecordType): [name: string, type: Type][] {
  return [...flatten(record).fields].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function baseName(type: Type): BaseName | undefined {
  const resolved = resolve(type);
  return resolved.kind === 'base' ? resolved.name : undefined;
}

export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'variable':
    case 'base':
      return [];
    case 'tuple':
      return type.items;
    case 'function':
      return [type.parameter, type.result];
    case 'record':
      return type.rest ? [...type.fields.values(), type.rest] : [...type.fields.values()];
    default:
      return [type.element];
  }
}

export function mapParts(type: Type, change: (part: Type) => Type): Type {
  switch (type.kind) {
    case 'variable':
    case 'base':
      return type;
    case 'tuple':
      return types.tuple(type.items.map(change));
    case 'function':
      return types.function(change(type.parameter), change(type.result));
    case 'record': {
      const fields = new Map([...type.fields].map(([name, field]) => [name, change(field)]));
      return types.record(fields, type.rest && change(type.rest));
    }
    default:
      return { kind: type.kind, element: change(type.element) };
  }
}

/** A copy with other types in place of variables. */
export function substitute(type: Type, replace: (variable: TypeVariable) => Type): Type {
  const visit = (part: Type): Type => (part.kind === 'variable' ? replace(part) : mapParts(part, visit));
  return visit(type);
}

/**
 * The type of the series that a script with this result makes: the result without its `option`. Undefined if a
 * virtual parameter cannot have such a result.
 */
export function parameterElementType(result: Type): Type | undefined {
  const element = result.kind === 'option' ? result.element : result;
  return element.kind === 'base' && element.name !== 'resolution' ? element : undefined;
}
