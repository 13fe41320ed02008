import { existsSync, mkdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importingBackend } from './testing/imports.ts';

const csv = (tag) => `Time,${tag}\n2026-01-15 06:00,1\n`;

test('a preview goes on past a file that cannot be opened, and a member of an archive can be left out', async () => {
  const { api, file, series } = await importingBackend();
  const archive = zipSync({ 'a.csv': Buffer.from(csv('A')), 'b.csv': Buffer.from(csv('B')) });
  const files = [file('empty.csv', ''), file('logs.zip', archive)];
  expect((await api.imports.preview({ files })).files).toMatchObject([
    { name: 'empty.csv', problem: expect.stringContaining('is empty') },
    { name: 'logs.zip/a.csv', source: 'logs.zip', problem: null },
    { name: 'logs.zip/b.csv', source: 'logs.zip', problem: null },
  ]);
  await api.imports.run({ files, leaveOut: ['empty.csv', 'logs.zip/a.csv'] });
  expect((await series()).map(({ id }) => id)).toEqual(['B']);
  await expect(api.imports.run({ files, leaveOut: ['empty.csv', 'logs.zip'] })).rejects.toThrow('Every file');
});

test('only the files that are named may replace their earlier import', async () => {
  const { api, file } = await importingBackend();
  const files = [file('a.csv', csv('A')), file('b.csv', csv('B'))];
  await api.imports.run({ files });
  const again = { files, choices: { zone: 'Europe/Oslo' } };
  await expect(api.imports.run({ ...again, replace: ['a.csv'] })).rejects.toThrow('b.csv is in the project already');
  await api.imports.run({ ...again, replace: ['a.csv', 'b.csv'] });
  expect((await api.imports.list({})).map(({ zone }) => zone)).toEqual(['Europe/Oslo', 'Europe/Oslo']);
});

test('discarding uploads leaves a file of the user alone', async () => {
  const { api, file } = await importingBackend();
  const own = file('a.csv', csv('A'));
  await api.imports.discardUploads({ files: [own] });
  expect(existsSync(own.path)).toBe(true);
});

test('a file with no rows is left out of a folder, and refused on its own', async () => {
  const { api, file, folder } = await importingBackend();
  mkdirSync(folder.file('days'));
  const empty = file('days/1.csv', 'Time,Level\n');
  file('days/2.csv', 'Time,Level\n2024-03-15 08:00,1.5\n');
  const summary = await api.imports.run({ files: [{ name: 'days', path: folder.file('days') }] });
  expect(summary).toMatchObject({ points: 1, warnings: [expect.stringMatching(/left out.*1\.csv/)] });
  await expect(api.imports.run({ files: [empty] })).rejects.toThrow(/no rows/);
});
