import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportCommand, shellFor } from './command.ts';

test('leaves plain words bare', () => {
  const request = { series: ['P1/Runtime'], from: '2026-03-01T00:00:00-06:00', every: '1d', resolution: 128 };
  expect(exportCommand('/data/plant.weir', request, 'posix')).toBe(
    'weir export /data/plant.weir P1/Runtime --from 2026-03-01T00:00:00-06:00 --every 1d --resolution 128 --format csv -o export.csv',
  );
});

test.skipIf(process.platform === 'win32')('a real shell hands on any id as it is', () => {
  const ids = fc.sample(fc.string({ unit: fc.constantFrom(...`ab '"$()\`\\*?;&|<>~!#{}\n°`), minLength: 1 }), {
    seed: 5,
    numRuns: 200,
  });
  const command = exportCommand('my plant.weir', { series: ids }, 'posix');
  const words = execFileSync('sh', ['-c', `weir() { printf '%s\\0' "$@"; }; ${command}`], { encoding: 'utf8' });
  expect(words.split('\0').slice(1, ids.length + 2)).toEqual(['my plant.weir', ...ids]);
});

test('quotes for PowerShell on Windows, and keeps an id with a dash from being a flag', () => {
  const path = 'C:\\My data\\plant.weir';
  expect(exportCommand(path, { series: ['-o', "Bob's $pump’"], every: '1d' }, shellFor(path))).toBe(
    "weir export 'C:\\My data\\plant.weir' --every '1d' --format csv -o export.csv '--' -o 'Bob''s $pump’’'",
  );
});
