import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { trialImports } from './testing/trial.ts';

const tryImport = trialImports();
const casePath = (name) => fileURLToPath(new URL(`../../testing/cases/import/${name}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function choicesOf(args) {
  const value = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  return { zone: value('--tz'), dateOrder: value('--date-order'), tag: value('--tag') };
}

test.each(readJson(casePath('cases.json')))('$file $args', async ({ file, tz, args, series, refuse }) => {
  const trial = tryImport(readFileSync(casePath(file)), { zone: tz, choices: choicesOf(args) });
  if (refuse) return expect(trial).rejects.toThrow(new RegExp(refuse.join('|')));
  const { summary, samples } = await trial;
  expect(summary.rejected).toBe(file.startsWith('truncated') ? 1 : 0);
  expect(samples).toEqual(series);
});

const absent = lacksShared('data/historian');

describe.skipIf(absent)('real exports', () => {
  test.each(absent ? [] : readJson(sharedPath('data/historian/truth.json')))(
    '$file',
    async ({ file, args, series }) => {
      const { summary, samples: held } = await tryImport(readFileSync(sharedPath(`data/historian/${file}`)), {
        choices: choicesOf(args),
        look: (sql) =>
          sql.all(`
          SELECT id, good_count, first_good, last_good, count(v) AS count, sum(v) AS sum
          FROM series JOIN samples ON key = series GROUP BY ALL`),
      });
      expect(summary.rejected).toBe(0);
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
