import { check, compile, printType, ScriptError, showValue, toJson } from '../index.ts';

function typesOf(inputs) {
  return new Map(Object.entries(inputs).map(([name, { type }]) => [name, type]));
}

/** `inputs` is `{ name: { type, value } }`. Gives the checked script and its value, or the first error. */
export function attempt(source, { inputs = {}, asserts = true, now = 0, ...options } = {}) {
  const checked = check(source, { inputs: typesOf(inputs) });
  if (!checked.ok) return { checked, error: checked.diagnostics[0] };
  const values = new Map(Object.entries(inputs).map(([name, { value }]) => [name, value]));
  try {
    return { checked, value: compile(checked, { asserts }).run({ now, inputs: values, ...options }) };
  } catch (error) {
    if (error instanceof ScriptError) return { checked, error: error.diagnostic, thrown: error };
    throw error;
  }
}

/** In the form of a conformance case. */
export function outcome(source, options) {
  const { checked, value, error } = attempt(source, options);
  return error ? { error: error.kind } : { type: printType(checked.type), value: toJson(value, checked.type) };
}

/** The value as text, or "type error: …" and so on. */
export function shown(source, options) {
  const { checked, value, error } = attempt(source, options);
  return error ? `${error.kind} error: ${error.message}` : showValue(value, checked.type);
}

/** Rounds the doubles in a JSON value to 10 digits, so that `toEqual` allows for the last bits. */
export function rounded(json) {
  return JSON.parse(JSON.stringify(json), (key, value) =>
    typeof value === 'number' && !key.startsWith('time') ? Number(value.toPrecision(10)) : value,
  );
}
