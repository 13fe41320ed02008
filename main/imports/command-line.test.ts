import { once } from 'node:events';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';

async function newProject(env = {}) {
  const folder = scratchFolder();
  // A command that is killed cannot remove its staging folder.
  const weir = cliIn(folder.path, { ...env, TMPDIR: folder.path });
  await weir.ok('init', 'p.weir', '--tz', 'America/Chicago');
  return { folder, weir };
}

test.each([
  { TZ: 'UTC', LANG: 'C' },
  { TZ: 'Pacific/Chatham', LANG: 'tr_TR.UTF-8', LC_ALL: 'tr_TR.UTF-8' },
])('imports, lists and undoes alike under $TZ and $LANG', async (env) => {
  const { folder, weir } = await newProject(env);
  folder.write(
    'a.csv',
    'TIME;LEVEL\n03-NOV-24 01:30;1.204,5\n03-NOV-24 01:10;INVALID\n03-NOV-24 02:00;2\nlater;3\n03-NOV-24 03:00;3\n',
  );
  expect(await weir.json('import', 'p.weir', 'a.csv', '--dry-run')).toMatchObject({ importId: null, points: 4 });
  const { importId, ...totals } = await weir.json('import', 'p.weir', 'a.csv', '--column', '2=Well');
  expect(totals).toMatchObject({
    series: 1,
    points: 4,
    bad: 1,
    rejected: 1,
    warnings: [expect.stringContaining('line 5')],
  });
  const [from, to] = ['2024-11-03T06:30:00.000Z', '2024-11-03T09:00:00.000Z'];
  expect(await weir.json('imports', 'p.weir')).toMatchObject([
    { importId, file: 'a.csv', zone: 'America/Chicago', from, to, points: 4 },
  ]);
  expect(JSON.parse(await weir.ok('export', 'p.weir', 'Well', '--format', 'json'))[0].points).toEqual([
    [from, 1204.5],
    ['2024-11-03T07:10:00.000Z', null],
    ['2024-11-03T08:00:00.000Z', 2],
    [to, 3],
  ]);
  await weir.ok('undo', 'p.weir', String(importId));
  expect(await weir.json('series', 'p.weir')).toEqual([]);
});

test('a missing file, a file that is no table and a wrong flag each get one line', async () => {
  const { folder, weir } = await newProject();
  folder.write('photo.csv', Buffer.from(Array.from({ length: 2000 }, (_, at) => (at * 89) % 256)));
  for (const [args, status, message] of [
    [['none.csv'], 1, /^weir: Cannot read none.csv: there is no such file.*\n$/],
    [['photo.csv'], 1, /^weir: photo.csv is not a table of text.*\n$/],
    [['photo.csv', '--quality', 'best'], 2, /^.*opc-da.*\n$/],
  ]) {
    expect(await weir.run(['import', 'p.weir', ...args])).toEqual({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }
});

test('a kill while samples are being written leaves the project as it was', { timeout: 600_000 }, async () => {
  const { folder, weir } = await newProject();
  folder.write('small.csv', 'time,a0\n1700000000,5\n');
  await weir.ok('import', 'p.weir', 'small.csv');
  const before = await weir.json('series', 'p.weir');
  const tags = Array.from({ length: 10 }, (_, tag) => `a${tag}`);
  for (const part of [0, 1, 2]) {
    const rows = Array.from(
      { length: 40_000 },
      (_, row) => `${1.7e9 + part * 1e5 + row},${tags.map((_, tag) => (row * 7919 + tag) % 1009)}\n`,
    );
    folder.write(`big${part}.csv`, `time,${tags}\n${rows.join('')}`);
  }

  // DuckDB writes the blocks of a large insert to the file before the commit.
  const size = () => statSync(folder.file('p.weir')).size;
  const sizeBefore = size();
  const child = weir.start(['import', 'p.weir', 'big0.csv', 'big1.csv', 'big2.csv']);
  const ended = once(child, 'close');
  while (size() <= sizeBefore && child.exitCode === null) await sleep(2);
  child.kill('SIGKILL');
  expect(await ended).toEqual([null, 'SIGKILL']);
  expect(await weir.json('series', 'p.weir')).toEqual(before);
  expect(await weir.json('imports', 'p.weir')).toHaveLength(1);
});
