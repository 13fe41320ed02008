// `weir map`: a mapping applied to one message, with no project.

import { type Diagnostic, diagnostic } from '#lang/diagnostics.ts';
import {
  BadJson,
  compile,
  Fault,
  placeIn,
  readJson,
  writeJson,
  type JsonObject,
  type Value,
} from '#lang/mapping/index.ts';
import { field, isObject } from '#lang/mapping/values/value.ts';
import { notJson } from './mapper.ts';

/** The result as JSON text, which keeps its digits; or what is wrong with the mapping; or with the message. */
export type Applied = { json: string } | { diagnostics: Diagnostic[] } | { problem: string };

export function applyMapping(source: string, message: string, indent: string): Applied {
  try {
    return applyToValue(source, message.trim() === '' ? null : readJson(message), message.length, indent);
  } catch (error) {
    if (error instanceof BadJson) return { problem: `The message is ${notJson(message, error)}.` };
    throw error;
  }
}

function applyToValue(
  source: string,
  input: Value,
  length: number,
  indent: string,
): Exclude<Applied, { problem: string }> {
  const { mapping, diagnostics } = compile(source);
  if (!mapping) return { diagnostics };
  try {
    return { json: mapping.run(input, {}, length, (result) => writeJson(result, indent)) };
  } catch (error) {
    if (error instanceof Fault) return { diagnostics: [diagnostic('error', 'runtime', error.span!, error)] };
    throw error;
  }
}

/** From a line `{"id", "src", "input"}` to a line `{"id", "value"}` or `{"id", "error"}`. */
export function answerLine(line: string, number: number): string {
  const failure = (id: Value, message: string): string => `{"id":${writeJson(id)},"error":${JSON.stringify(message)}}`;
  let request: JsonObject;
  try {
    const value = readJson(line.trim());
    request = isObject(value) ? value : {};
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    return failure(idIn(line), `Line ${number} of the input is ${notJson(line, error)}.`);
  }
  const [id, source] = [field(request, 'id'), field(request, 'src')];
  if (typeof source !== 'string') {
    return failure(id, `Line ${number} of the input is not a JSON object with a text "src".`);
  }
  const applied = applyToValue(source, field(request, 'input'), line.length, '');
  if ('json' in applied) return `{"id":${writeJson(id)},"value":${applied.json}}`;
  return failure(id, `${placeIn(source, applied.diagnostics[0]!)}: ${applied.diagnostics[0]!.message}`);
}

/** Of a line that is JSON, but past a limit. */
function idIn(line: string): Value {
  try {
    const { id } = JSON.parse(line) as { id?: unknown };
    return typeof id === 'string' || Number.isFinite(id) ? (id as Value) : null;
  } catch {
    return null;
  }
}
