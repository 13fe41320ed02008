import { expect, test } from 'vitest';
import { CASES, roughly } from './testing/cases.ts';
import { shown } from './testing/evaluate.ts';

test.each(CASES)('$id', ({ src, input, value, error }) => {
  const result = shown(src, input);
  if (error) expect(result).toMatch(/^error at line/);
  else expect(result.startsWith('error') ? result : roughly(result)).toEqual(roughly(JSON.stringify(value)));
});
