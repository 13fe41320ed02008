import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { writeEmptyProject } from '#storage/testing/project.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { expandWildcards } from './wildcards.ts';

test('a wildcard takes any case, in the order of the names, and leaves out what programs leave behind', async () => {
  const folder = scratchFolder();
  for (const name of ['day10.csv', 'DAY9.CSV', '~$day9.csv', '.day8.csv', 'day7.csv.bak']) folder.write(name, '');
  const expanded = async (...names) => (await expandWildcards(names.map(folder.file))).map((path) => basename(path));
  expect(await expanded('*.csv', 'other.csv')).toEqual(['DAY9.CSV', 'day10.csv', 'other.csv']);
  expect(await expanded('day?.csv')).toEqual(['DAY9.CSV']);
  await expect(expanded('*.xlsx')).rejects.toThrow(/No file matches .*\*\.xlsx/);
  await expect(expanded('gone/*.csv')).rejects.toThrow(/Cannot read .*gone: there is no such file or folder/);
});

test('import and fmt take wildcards that no shell has expanded', async () => {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await writeEmptyProject(folder.file('p.weir'));
  for (const tag of ['A', 'B']) folder.write(`${tag}.csv`, `time,${tag}\n2026-03-01T00:00Z,1\n`);
  folder.write('sum.inferno', '1+2');
  expect(await weir.json('import', 'p.weir', '*.csv')).toMatchObject({ series: 2, points: 2 });
  expect(await weir.ok('fmt', '*.inferno')).toBe('Formatted sum.inferno.\n');
});
