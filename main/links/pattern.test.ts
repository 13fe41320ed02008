import { expect, test } from 'vitest';
import { Pattern } from './pattern.ts';

test.each([
  ['{asset}.{role}', 'LS07.P2.run', { asset: 'LS07.P2', word: 'run' }],
  ['{asset}.{role}', 'LS07_run', undefined],
  ['S_{asset}', 'S_PU2', { asset: 'PU2' }],
  ['S_{asset}', 'S_', undefined],
  ['*/{asset} (ft)[1]', 'a/b/LS 7 (ft)[1]', { asset: 'LS 7' }],
  ['{asset}?*', 'P1?', { asset: 'P1' }],
  ['{station}_{pump}_{role}', 'LS_07_PUMP_2_RUN_HOURS', { station: 'LS_07', asset: 'PUMP_2', word: 'RUN_HOURS' }],
  ['{station}_{pump}_{role}', 'LS07_WW_LEVEL', undefined],
  ['{station}_{role}{pump}', 'Canal_FlowPump1', { station: 'Canal', asset: 'Pump1', word: 'Flow' }],
  ['{station}_{role}', 'LS07_LEVEL', { station: undefined, asset: 'LS07', word: 'LEVEL' }],
])('%s reads %s', (pattern, tag, expected) => {
  expect(new Pattern(pattern).read(tag)[0]).toEqual(expected && expect.objectContaining(expected));
});

test.each([
  ['{role}', 'names no asset'],
  ['{Asset}.{role}', 'has {Asset}'],
  ['{asset}.{asset}', 'twice'],
])('%s is refused', (pattern, cause) => {
  expect(() => new Pattern(pattern)).toThrow(cause);
});

test('a pattern full of stars ends', () => {
  expect(new Pattern(`${'*a'.repeat(10)}{asset}b`).read('a'.repeat(255))).toEqual([]);
});
