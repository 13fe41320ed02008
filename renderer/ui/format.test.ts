import { expect, test } from 'vitest';
import { showNumber } from './format.ts';

test.each([
  [0.1 + 0.2, '0.3'],
  [-0, '0'],
  [1234.56789, '1,234.57'],
  [123_456_789.4, '123,456,789'],
  [0.000123456789, '0.000123457'],
  [1.5e-9, '1.5e-9'],
  [-2e20, '-2e+20'],
])('shows %d as %s', (value, text) => expect(showNumber(value)).toBe(text));
