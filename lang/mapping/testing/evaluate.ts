import { compile, Fault, placeIn, readJson, writeJson } from '../index.ts';

/** The result as JSON, or the error with its place. `input` is JSON text. */
export function shown(source, input = 'null') {
  const { mapping, diagnostics } = compile(source);
  if (!mapping) return `error at ${placeIn(source, diagnostics[0])}: ${diagnostics[0].message}`;
  try {
    return mapping.run(readJson(input), {}, input.length, writeJson);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return `error at ${placeIn(source, error.span ?? { from: 0 })}: ${error.message}`;
  }
}
