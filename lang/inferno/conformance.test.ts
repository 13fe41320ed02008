import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, printType } from './index.ts';
import { outcome, rounded } from './testing/evaluate.ts';

const cases = readFileSync(new URL('../../testing/cases/inferno/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('$id', ({ id: _id, src, ok, ...expected }) => {
  if (ok) {
    const checked = check(src);
    expect(checked.diagnostics).toEqual([]);
    expect({ type: printType(checked.type) }).toMatchObject(expected);
    return;
  }
  const { type, ...result } = outcome(src);
  expect(rounded('type' in expected ? { type, ...result } : result)).toEqual(rounded(expected));
});
