// The mapping language: one expression that turns a JSON message into JSON. docs/mappings.md describes it.

import { lineAndColumn, type Span } from '../diagnostics.ts';

export { compile, type Compiled, type Mapping } from './compile/program.ts';
export { Fault, LIMITS } from './limits.ts';
export { BadJson, readJson } from './values/read-json.ts';
export type { JsonObject, Value } from './values/value.ts';
export { writeJson } from './values/write-json.ts';

/** "line 2, column 7", for a diagnostic or the span of a `Fault`. */
export function placeIn(source: string, { from }: Pick<Span, 'from'>): string {
  const { line, column } = lineAndColumn(source, from);
  return `line ${line}, column ${column}`;
}
