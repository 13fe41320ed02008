// Simulated histories, the same on every run: each as a project, and as the plain sorted table that baselines read.

import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Zone } from '#core/time/zone.ts';
import { storeImport } from '#storage/import/store/store.ts';
import { Project } from '#storage/project/project.ts';
import { withPlainTable } from '../baselines/plain-table.ts';
import { dataFolder } from './folder.ts';

export const DAY = 86_400_000;
export const START = Date.UTC(2025, 0);

export interface History {
  pumps: number;
  /** The series of each pump: its status, and its current to three decimals. */
  roles: ('run' | 'amps')[];
  seconds: number;
  days: number;
  /** Each time is late by up to two seconds. */
  jitter: boolean;
}

export function seriesIds({ pumps, roles }: History): string[] {
  return Array.from({ length: pumps }, (_, pump) =>
    roles.map((role) => `P${String(pump).padStart(4, '0')}.${role}`),
  ).flat();
}

/** The samples of some days, by series and time. `series` is an index into `seriesIds`. */
export function rowsOf(
  history: History,
  days = { first: 0, count: history.days },
  series = { first: 0, count: seriesIds(history).length },
): string {
  const { roles, seconds, jitter } = history;
  const perDay = DAY / 1000 / seconds;
  const length = days.count * perDay;
  // All series end together, as those of one file do.
  const lateness = jitter ? `if(step = ${history.days * perDay - 1}, 0, hash(step, series) % 2000)` : 0;
  // A pump decides every 11 minutes whether to run, and does so a third of the time.
  return `
    SELECT series::INTEGER AS series, (${START} + step * ${seconds * 1000} + ${lateness})::BIGINT AS t,
      if(series % ${roles.length} = ${roles.indexOf('run')}, running, round(running * (24 + sin(step / 90)) + hash(series, step) % 500 / 1000, 3))::DOUBLE AS v,
      0::UTINYINT AS q, NULL::VARCHAR AS text
    FROM (
      SELECT ${series.first} + n // ${length} AS series, ${days.first * perDay} + n % ${length} AS step,
        (hash((series // ${roles.length}) * 1000003 + step * ${seconds} // 660) % 3 = 0)::INTEGER AS running
      FROM range(${series.count * length}) numbers(n))`;
}

/** Gives the path of a file, which `make` writes unless an earlier run has left it. */
export async function madeOnce(name: string, make: (draft: string) => Promise<unknown>): Promise<string> {
  const path = join(dataFolder(), name);
  if (existsSync(path)) return path;
  const draft = join(dataFolder(), `draft-${name}`);
  rmSync(draft, { force: true });
  await make(draft);
  renameSync(draft, path);
  return path;
}

export function nameOf({ pumps, roles, seconds, days, jitter }: History): string {
  return `${pumps}-${roles.join('-')}-${seconds}s-${days}d-${jitter ? 'jitter' : 'regular'}`;
}

/** In one import, or in one for each so many days. */
export function projectOf(history: History, daysPerImport = history.days): Promise<string> {
  const series = seriesIds(history).map((id) => ({ id, unit: null }));
  return madeOnce(`${nameOf(history)}-by-${daysPerImport}.weir`, (draft) =>
    Project.create(draft, Zone.named('UTC'), async (project) => {
      for (let first = 0; first < history.days; first += daysPerImport) {
        const days = { first, count: Math.min(daysPerImport, history.days - first) };
        const rowTimes = rowsOf(history, days, { first: 0, count: 1 });
        const staged = { file: `from day ${first}`, zone: 'UTC', series, rows: rowsOf(history, days), rowTimes };
        await project.write((sql) => storeImport(sql, staged));
      }
    }),
  );
}

/** `s(id, t, v, q)`, where `id` is an index into `seriesIds`. */
export function plainTableOf(history: History): Promise<string> {
  return madeOnce(`${nameOf(history)}.duckdb`, (draft) =>
    withPlainTable(draft, 'READ_WRITE', (connection) =>
      connection.run(`CREATE TABLE s AS SELECT series AS id, t, v, q FROM (${rowsOf(history)}); CHECKPOINT`),
    ),
  );
}
