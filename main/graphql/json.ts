// JSON in and out, with every digit of a 64-bit integer. JavaScript's own numbers keep only 15 for certain.

import { GraphQLError } from 'graphql';
import { messageOf } from '#core/errors.ts';
import { LIMITS, most } from './limits.ts';

/** JSON text that goes into the answer as it is. */
export class RawJson {
  constructor(readonly text: string) {}
}

export function toJson(value: unknown, indent = 0): string {
  const mark = crypto.randomUUID();
  const raw: string[] = [];
  const replacer = (_: string, part: unknown): unknown =>
    part instanceof RawJson ? `${mark}${raw.push(part.text) - 1}` : part;
  const text = JSON.stringify(value, replacer, indent);
  return raw.length === 0 ? text : text.replace(new RegExp(`"${mark}(\\d+)"`, 'g'), (_, index) => raw[Number(index)]!);
}

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|[[\]{}]/g;

/** Integers too long for a number come as text, which `Int64` takes. */
export function parseVariables(text: string): Record<string, unknown> {
  if (text.trim() === '') return {};
  if (text.length > LIMITS.characters) {
    throw new GraphQLError(`The variables have more than ${most('characters')} characters. Ask in several steps.`);
  }
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new GraphQLError(`The variables are not JSON: ${messageOf(error)}. Write them like {"id": "P1"}.`);
  }
  if (typeof parsed !== 'object' || Array.isArray(parsed)) {
    throw new GraphQLError('The variables must be a JSON object. Write them like {"id": "P1"}.');
  }
  let nesting = 0;
  const exact = text.replace(TOKENS, (token) => {
    if (token === ']' || token === '}') nesting--;
    else if ((token === '[' || token === '{') && ++nesting > LIMITS.nesting) {
      throw new GraphQLError(
        `The variables are nested too deeply: more than ${most('nesting')} brackets are open. Write them flatter.`,
      );
    }
    return /^-?\d{16,19}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  // Without a prototype, since graphql-js would find a property called "constructor" in every object.
  const bare = (_: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.setPrototypeOf(value, null) : value;
  return (JSON.parse(exact, bare) as Record<string, unknown> | null) ?? {};
}
