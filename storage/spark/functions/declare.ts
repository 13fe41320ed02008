/** How a function is declared. Its signature both converts its arguments and describes it in the manual. */
import { refuse } from '../errors.ts';
import type { Host } from '../host.ts';
import { arrayOf, isNumeric, typeName, type PlainKind, type SparkType } from '../types.ts';
import { asNumber, implicitly } from '../values/coercion.ts';
import { nullOf, of, ofExactly, sharing, type Value } from '../values/value.ts';

/** What a function can ask of the place where it is called. */
export interface Call {
  /** As called, where a function has several names. */
  name: string;
  host: Host;
  now: number;
  ignoresNulls: boolean;
  isWindowed: boolean;
  /** One of DuckDB's aggregates or window functions, with the call's `distinct`, `filter` and `over`. */
  overRows(duckName: string, ...args: string[]): string;
  column(parts: string[]): Value | undefined;
  /** Has the highest value of `sql` kept under the name of a mark. */
  watch(mark: string, sql: string): void;
}

export interface Parameter {
  name: string;
  /** A plain type, or `any`, `number`, `array`, `map` or `lambda`. */
  type: string;
  isOptional: boolean;
  repeats: boolean;
}

/** The arguments, of which the signature says how many are there. */
export type Args = [Value, Value, Value, Value, Value, Value, ...Value[]];

export interface SparkFunction {
  names: string[];
  /** A `generator` gives an array of structs, each of which becomes a row. */
  kind: 'scalar' | 'aggregate' | 'window' | 'generator';
  parameters: Parameter[];
  build(args: Args, call: Call): Value;
  canIgnoreNulls?: boolean;
  /** Its arguments are given as they are, so it must use each once. For those that evaluate only some. */
  isLazy?: boolean;
}

/** `signature` is like `text: string, length?: int, ...more`. A parameter without a type takes anything. */
export function typed(
  names: string,
  signature: string,
  build: SparkFunction['build'],
  traits: Partial<SparkFunction> = {},
): SparkFunction {
  const parameters = [...signature.matchAll(/(\.\.\.)?(\w+)(\?)?(?:: (\w+))?/g)].map(([, dots, name, mark, type]) => ({
    name: name!,
    type: type ?? 'any',
    isOptional: mark !== undefined,
    repeats: dots !== undefined,
  }));
  return { names: names.split(' '), kind: 'scalar', parameters, build, ...traits };
}

/** A function with one type of result, whose SQL follows from its arguments' SQL. */
export function plain(
  names: string,
  signature: string,
  result: SparkType,
  sql: (...args: string[]) => string,
): SparkFunction {
  return typed(names, signature, (args) => {
    const body = sql(...args.map((arg) => arg.sql));
    return isNumeric(result) || result.kind === 'date' ? ofExactly(result, body) : of(result, `(${body})`);
  });
}

function usageOf(name: string, { parameters }: SparkFunction): string {
  const written = parameters.map(({ name, isOptional, repeats }) => {
    const word = repeats ? `${name}…` : name;
    return isOptional ? `[${word}]` : word;
  });
  return `${name}(${written.join(', ')})`;
}

export function applyFunction(declared: SparkFunction, given: Value[], call: Call): Value {
  const { parameters } = declared;
  const least = parameters.filter((parameter) => !parameter.isOptional).length;
  if (given.length < least || (given.length > parameters.length && !parameters.at(-1)?.repeats)) {
    refuse(
      `${call.name} cannot take ${given.length === 1 ? '1 argument' : `${given.length} arguments`}. Write ${usageOf(call.name, declared)}.`,
    );
  }
  const args = given.map((arg, index) => {
    const { name, type } = parameters[index] ?? parameters.at(-1)!;
    const wanted = { any: 'a value', lambda: 'a lambda, like x -> x + 1' }[type] ?? `of type ${type}`;
    return (
      convert(arg, type) ??
      refuse(`The "${name}" of ${call.name} must be ${wanted}, not ${arg.lambda ? 'a lambda' : typeName(arg.type)}.`)
    );
  }) as Args;
  const isShared = !declared.isLazy && declared.kind !== 'aggregate' && declared.kind !== 'window';
  if (!isShared) return declared.build(args, call);
  let items: Value[] | undefined;
  const result = sharing(args, (...shared) => {
    const value = declared.build(shared, call);
    items = value.items?.every((item) => item.constant !== undefined) ? value.items : undefined;
    return value;
  });
  return { ...result, items };
}

function convert(arg: Value, type: string): Value | undefined {
  if ((type === 'lambda') !== (arg.lambda !== undefined)) return undefined;
  if (type === 'any' || type === 'lambda') return arg;
  if (type === 'number') return asNumber(arg);
  if (type === 'array' && arg.type.kind === 'null') return nullOf(arrayOf(arg.type));
  if (type === 'array' || type === 'map') return arg.type.kind === type ? arg : undefined;
  return implicitly(arg, { kind: type as PlainKind });
}

export const sqlOf = (values: Value[]): string => values.map((value) => value.sql).join(', ');
