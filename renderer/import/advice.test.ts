import { expect, test } from 'vitest';
import { importingBackend } from '#main/imports/testing/imports.ts';
import { adviceIn, lineIn } from './advice.ts';

const hourly = (heading, cells) =>
  [heading, ...cells.map((cell, hour) => `2026-01-15 ${String(hour).padStart(2, '0')}:00,${cell}`), ''].join('\n');

// The messages come from the backend itself, so that a change of their wording cannot lose a remedy unseen.
test.each([
  ['a fill number', hourly('Time,A', [1, 2, 3, 2, -9999, 1]), {}, { fillAsBad: true }],
  ['uncertain quality', hourly('Time,Value,Quality', ['1,Good', '2,Uncertain']), {}, { uncertainAsGood: true }],
  ['a disproved date order', 'Time,A\n25/01/2026 06:00,1\n', { dateOrder: 'mdy' }, { dateOrder: undefined }],
  ['a disproved decimal mark', 'Time;A\n2026-01-15 06:00;1,5\n', { decimal: '.' }, { decimal: undefined }],
])('the advice on %s becomes a button', async (_, content, choices, remedy) => {
  const { preview } = await importingBackend();
  const { problem, warnings } = await preview(content, choices);
  const { text, remedies } = adviceIn(problem ?? warnings[0]);
  expect(text).not.toContain('--');
  expect(remedies.map((found) => found.choices)).toStrictEqual([remedy]);
});

test('a flag in a cell is no advice, and the name of the file in view is left off', () => {
  const message = 'a.csv, line 7: "--fill-as-bad" is no time. Check what was exported.';
  expect(adviceIn(message, 'a.csv')).toEqual({
    text: 'Line 7: "--fill-as-bad" is no time. Check what was exported.',
    remedies: [],
  });
  expect(lineIn(message, 'a.csv')).toBe(7);
});
