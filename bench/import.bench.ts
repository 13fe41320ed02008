// A large CSV into a new project, against DuckDB's bare load of it. Each runs in a fresh process.

import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Zone } from '#core/time/zone.ts';
import { Project } from '#storage/project/project.ts';
import { fetchColumns, withPlainTable } from './baselines/plain-table.ts';
import { type Cases, Outcome } from './case.ts';
import { exportOf, sampleCount } from './support/exports.ts';
import { dataFolder } from './support/folder.ts';
import { type History, madeOnce, START } from './support/history.ts';
import { built, runNode, runWeir } from './support/processes.ts';

/** For each series: its count, and sums that change with any time or value, or with how they pair up. */
async function sumsOf(file: string, rows: string): Promise<number[]> {
  const query = `SELECT count(*)::DOUBLE, sum(hash(t - ${START}, v) % 1000003)::DOUBLE FROM ${rows} GROUP BY id ORDER BY id`;
  const columns = await withPlainTable(file, 'READ_ONLY', (connection) => fetchColumns(connection, query));
  return columns.flatMap((column) => [...column]);
}

const BY_POSITION = `(SELECT replace(id, 'amps', 'x') AS id, t, v FROM samples JOIN series ON key = samples.series)`;

export const cases: Cases = async function* ({ isFull }) {
  const empty = await madeOnce('empty.weir', (draft) => Project.create(draft, Zone.named('UTC')));
  const [project, plain] = [join(dataFolder(), 'imported.weir'), join(dataFolder(), 'loaded.duckdb')];
  for (const layout of ['long', 'wide'] as const) {
    for (const jitter of [false, true]) {
      const shape = layout === 'long' ? { pumps: 50, days: isFull ? 70 : 7 } : { pumps: 10, days: isFull ? 350 : 35 };
      const history: History = { ...shape, roles: ['run', 'amps'], seconds: 60, jitter };
      const csv = await exportOf(history, layout);
      yield {
        name: `Import of ${Math.round(sampleCount(history) / 1e6)} million samples, ${layout}, ${jitter ? 'with jitter' : 'regular'}`,
        async work() {
          copyFileSync(empty, project);
          const { usage } = await runWeir(['import', project, csv]);
          return new Outcome(() => sumsOf(project, BY_POSITION), usage);
        },
        baseline: {
          name: "DuckDB's bare load",
          async work() {
            rmSync(plain, { force: true });
            const { usage } = await runNode([built('bench/load.js'), plain, csv, layout, String(2 * history.pumps)]);
            return new Outcome(() => sumsOf(plain, 's'), usage);
          },
        },
        passes: 3,
        warmUps: 0,
        target: { ratio: layout === 'long' ? 2 : 3 },
      };
    }
  }
};
