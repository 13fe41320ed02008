import { expect, test } from 'vitest';
import { check, printType } from './index.ts';
import { conformanceCases } from './testing/conformance.ts';
import { referenceOutcome } from './testing/reference.ts';
import { outcome, rounded } from './testing/evaluate.ts';

test.each(conformanceCases)('$id', ({ id: _id, src, ok, ...expected }) => {
  if (ok) {
    const checked = check(src);
    expect(checked.diagnostics).toEqual([]);
    expect({ type: printType(checked.type) }).toMatchObject(expected);
    return;
  }
  const { type, ...result } = outcome(src);
  expect(rounded('type' in expected ? { type, ...result } : result)).toEqual(rounded(expected));
  if (type || result.error === 'runtime') expect(referenceOutcome(check(src))).toEqual(result);
});
