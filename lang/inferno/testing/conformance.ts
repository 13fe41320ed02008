import { readFileSync } from 'node:fs';

export const conformanceCases = readFileSync(
  new URL('../../../testing/cases/inferno/cases.jsonl', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
