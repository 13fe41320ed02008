import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { changePreferences, readPreferences } from './preferences.ts';

test('keeps changes that arrive together, and forgets a null', async () => {
  const folder = scratchFolder().file('settings');
  await Promise.all([
    changePreferences(folder, { theme: 'dark', width: 200 }),
    changePreferences(folder, { width: null, hidden: false }),
  ]);
  expect(await readPreferences(folder)).toEqual({ theme: 'dark', hidden: false });
});

test('starts afresh from a damaged file', async () => {
  const scratch = scratchFolder();
  scratch.write('window.json', '{"theme": "da');
  await changePreferences(scratch.path, { width: 200 });
  expect(await readPreferences(scratch.path)).toEqual({ width: 200 });
});
