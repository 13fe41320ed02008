import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { importingBackend } from './testing/imports.ts';

const casePath = (name) => fileURLToPath(new URL(`../../testing/cases/import/${name}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function choicesOf(args) {
  const value = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  return { zone: value('--tz'), dateOrder: value('--date-order'), tag: value('--tag') };
}

test.each(readJson(casePath('cases.json')))('$file $args', async ({ file, tz, args, series, refuse }) => {
  const { api, samples } = await importingBackend(tz);
  const run = api.imports.run({ files: [{ name: 'upload', path: casePath(file) }], choices: choicesOf(args) });
  if (refuse) {
    await expect(run).rejects.toThrow(new RegExp(refuse.join('|')));
    expect(await samples()).toEqual({});
  } else {
    expect((await run).rejected).toBe(file.startsWith('truncated') ? 1 : 0);
    expect(await samples()).toEqual(series);
  }
});

const absent = lacksShared('data/historian');

describe.skipIf(absent)('real exports', () => {
  test.each(absent ? [] : readJson(sharedPath('data/historian/truth.json')))(
    '$file',
    async ({ file, args, series }) => {
      const { api, project } = await importingBackend();
      const files = [{ name: file, path: sharedPath(`data/historian/${file}`) }];
      expect((await api.imports.run({ files, choices: choicesOf(args) })).rejected).toBe(0);
      const held = await project.read((sql) =>
        sql.all(`
        SELECT id, good_count, first_good, last_good, count(v) AS count, sum(v) AS sum
        FROM series JOIN samples ON key = series GROUP BY ALL`),
      );
      for (const { id, idContains, count, first, last, sum } of series) {
        const matches = held.filter((row) => (id ? row.id === id : row.id.includes(idContains)));
        expect(matches).toMatchObject([
          { count, good_count: count, first_good: Date.parse(first), last_good: Date.parse(last) },
        ]);
        expect(Math.abs(matches[0].sum - sum)).toBeLessThanOrEqual(Math.max(1e-6, 1e-9 * Math.abs(sum)));
      }
    },
  );
});
