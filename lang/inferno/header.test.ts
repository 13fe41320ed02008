import { expect, it } from 'vitest';
import { readHeader } from './header.ts';

it.each([
  ['// input area = parent:area in m2', { area: { source: 'parent:area', unit: 'm2' } }],
  ['\uFEFF//input\u00A0 level  in sq ft // the well\r\n', { level: { unit: 'sq ft' } }],
  [
    '/* Title */\n// input x=role:flow | role:amps\n\n// input débit',
    { x: { source: 'role:flow | role:amps' }, débit: {} },
  ],
  ['// input comes from the meter', {}],
  ['1 // input x in m', {}],
])('reads the inputs of %j', (source, inputs) => {
  expect(Object.fromEntries(readHeader(`${source}\n1`).inputs)).toEqual(inputs);
});

it('reads the unit of the result', () => {
  expect(readHeader('// result in m3/s\n1').resultUnit).toBe('m3/s');
});
