import { readFileSync } from 'node:fs';
import { readJson, writeJson } from '../index.ts';

/** `input` is JSON text, with its numbers as they were written. */
export const CASES = readFileSync(new URL('../../../testing/cases/mapping/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => ({ ...JSON.parse(line), input: writeJson(readJson(line).input ?? null) }));

/** JSON text as plain values, with numbers to twelve digits. */
export function roughly(json) {
  return JSON.parse(json, (_, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value,
  );
}
