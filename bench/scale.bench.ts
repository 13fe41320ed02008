// Ten years of a fleet against one year of it. At full size that is a billion samples, and takes long to make.

import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { withPlainTable } from './baselines/plain-table.ts';
import type { Case, Cases, Work } from './case.ts';
import { attachScripts } from './support/attach.ts';
import { dataFolder } from './support/folder.ts';
import { type History, projectOf, rowsOf, seriesIds } from './support/history.ts';
import { runWeir } from './support/processes.ts';

const PASSES = 5;

/** A day's export of the whole fleet, for each pass. */
async function nextDays(history: History): Promise<string[]> {
  const first = history.days;
  const files = Array.from({ length: PASSES + 1 }, (_, day) => join(dataFolder(), `day-${first + day}.csv`));
  await withPlainTable(':memory:', 'READ_WRITE', async (connection) => {
    for (const [day, file] of files.entries()) {
      const tag = `${JSON.stringify(seriesIds(history)).replaceAll('"', "'")}[series + 1]`;
      const rows = rowsOf(history, { first: first + day, count: 1 });
      await connection.run(
        `COPY (SELECT ${tag} AS tag, epoch_ms(t) AS time, v AS value FROM (${rows})) TO '${file.replaceAll("'", "''")}'`,
      );
    }
  });
  return files;
}

export const cases: Cases = async function* ({ isFull }) {
  const year: History = { pumps: isFull ? 100 : 4, roles: ['run', 'amps'], seconds: 60, days: 365, jitter: false };
  const sides: { project: string; days: string[] }[] = [];
  for (const history of [{ ...year, days: 3650 }, year]) {
    // A copy, since other benchmarks read the same year.
    const project = join(dataFolder(), `scaled-${history.days}.weir`);
    copyFileSync(await projectOf(history, 365), project);
    await attachScripts(project);
    sides.push({ project, days: await nextDays(history) });
  }
  const millions = Math.round((seriesIds(year).length * 525_600) / 1e6);
  const against = (name: string, args: (side: (typeof sides)[0], pass: number) => string[]): Case => {
    const [work, atOneYear] = sides.map(
      (side): Work =>
        (pass) =>
          runWeir(args(side, pass)),
    ) as [Work, Work];
    return {
      name: `${name}, at ${10 * millions} million samples`,
      work,
      baseline: { name: `at ${millions} million`, work: atOneYear },
      passes: PASSES,
      warmUps: 1,
      target: { ratio: 1.5 },
      mostBytes: 2e9,
    };
  };
  const firstYear = ['--from', '2025-01-01T00:00Z', '--to', '2025-12-31T23:00Z', '--every', '1h'];
  yield against('Opening, and listing the series', ({ project }) => ['series', project]);
  yield against("A trend of a series' whole history", ({ project }) => [
    'export',
    project,
    'P0002.amps',
    '--pixels',
    '2000',
  ]);
  yield against("One pump's script for a year", ({ project }) => ['export', project, 'P0002/ByChunks', ...firstYear]);
  yield against("One more day's import", ({ project, days }, pass) => ['import', project, days[pass]!]);
};
