/** Every function that a query may call. One that is not here cannot reach DuckDB. */
import { didYouMean, quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import type { Value } from '../values/value.ts';
import { AGGREGATES, WINDOWS } from './aggregates.ts';
import { ARRAYS } from './arrays.ts';
import { COGNITE } from './cognite.ts';
import { CASTS, CONDITIONS } from './conditions.ts';
import { applyFunction, type Call, type SparkFunction } from './declare.ts';
import { GENERATORS } from './generators.ts';
import { JSON_FUNCTIONS } from './json.ts';
import { LAMBDAS } from './lambdas.ts';
import { MAPS_AND_STRUCTS } from './maps.ts';
import { NUMBERS } from './numbers.ts';
import { PATTERNS } from './patterns.ts';
import { ENCODINGS, TEXT } from './text.ts';
import { DATE_PARTS } from './time-parts.ts';
import { TIMES } from './times.ts';

/** By their headings in the manual. */
export const CATALOGUE: Record<string, SparkFunction[]> = {
  Cognite: COGNITE,
  'Conditions and nulls': CONDITIONS,
  Casts: CASTS,
  Numbers: NUMBERS,
  Text: TEXT,
  Patterns: PATTERNS,
  'Hashes and encodings': ENCODINGS,
  'Dates and times': TIMES,
  'Parts of a time': DATE_PARTS,
  Arrays: ARRAYS,
  'With lambdas': LAMBDAS,
  'Maps and structs': MAPS_AND_STRUCTS,
  JSON: JSON_FUNCTIONS,
  'Making rows': GENERATORS,
  Aggregates: AGGREGATES,
  Windows: WINDOWS,
};

const BY_NAME = new Map(
  Object.values(CATALOGUE).flatMap((group) =>
    group.flatMap((declared) => declared.names.map((name) => [name, declared] as const)),
  ),
);

export const findFunction = (name: string): SparkFunction | undefined => BY_NAME.get(name);

export function functionNamed(name: string): SparkFunction {
  return (
    BY_NAME.get(name) ?? refuse(`The function ${quoted(name)} is not supported.${didYouMean(name, BY_NAME.keys())}`)
  );
}

/** For the operators that are functions by another spelling, none of which asks for more than its name. */
export function invokeFunction(name: string, args: Value[]): Value {
  return applyFunction(functionNamed(name), args, { name } as Call);
}
