import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';

const BUILT = new URL('../../../dist/node', import.meta.url);

function freshInstall() {
  const folder = scratchFolder().file('node');
  cpSync(BUILT, folder, { recursive: true, filter: (path) => basename(path) !== 'compiled' });
  const weir = () =>
    execFileSync(process.execPath, [join(folder, 'cli.js'), 'eval', '-e', '6 * 7'], { encoding: 'utf8' });
  const kept = () =>
    readdirSync(join(folder, 'compiled'), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => join(folder, 'compiled', name));
  return { folder, weir, kept };
}

test('an entry that an update has changed is not run from the code that was kept for it', () => {
  const { folder, weir } = freshInstall();
  const entry = join(folder, 'cli-main.js');
  const text = readFileSync(entry, 'utf8');
  for (const word of ['old', 'new']) {
    writeFileSync(entry, `${text}\nconsole.log('${word}');`);
    expect([weir(), weir()]).toEqual(Array(2).fill(expect.stringMatching(new RegExp(`^${word}\\n42`))));
  }
});

test.each([0, 3, 50])('kept code that is cut to %i bytes is made anew', (size) => {
  const { weir, kept } = freshInstall();
  weir();
  expect(kept().length).toBeGreaterThan(5);
  for (const file of kept()) truncateSync(file, size);
  expect(weir()).toMatch(/^42/);
  expect(kept().filter((file) => readFileSync(file).length <= size)).toEqual([]);
});
