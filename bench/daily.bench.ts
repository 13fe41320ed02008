// A history that came as daily imports: how it reads, what it takes on the disk, and what one more day costs.

import { copyFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Cases, Outcome, type Work } from './case.ts';
import { storedSamples } from '#storage/series/cache/source.ts';
import { readStoredSeries } from '#storage/series/stored.ts';
import { Project } from '#storage/project/project.ts';
import { exportOf, sampleCount } from './support/exports.ts';
import { dataFolder } from './support/folder.ts';
import { type History, plainTableOf, projectOf } from './support/history.ts';
import { runWeir } from './support/processes.ts';

/** Every sample of up to 20 series, page by page as a script reads them, from a project that has just been opened. */
function readingOf(path: string): Work {
  return async () => {
    const project = await Project.open(path, { readOnly: true });
    const sums = await project.read(async (sql) => {
      const all = await readStoredSeries(sql);
      const found: number[] = [];
      for (const series of all.filter((_, index) => (index >> 1) % Math.ceil(all.length / 20) === 0)) {
        const source = storedSamples(sql, series);
        let [count, sum] = [0, 0];
        for (let time = -Infinity; time < Infinity;) {
          const { times, values, to } = await source.pageAt(time);
          for (let at = 0; at < times.length; at++) sum += values[at]! * (times[at]! - series.firstSample!);
          [count, time] = [count + times.length, to];
        }
        found.push(count, sum);
      }
      return found;
    });
    await project.close();
    return new Outcome(() => sums);
  };
}

/** Each pass imports the next day into a copy of the project. */
async function nextDaysOf(history: History, passes: number): Promise<Work> {
  const copy = join(dataFolder(), `growing-${history.days}.weir`);
  copyFileSync(await projectOf(history, 1), copy);
  const files: string[] = [];
  for (let first = history.days; first < history.days + passes; first++) {
    files.push(await exportOf({ ...history, days: first + 1 }, 'long', { first, count: 1 }));
  }
  return (pass) => runWeir(['import', copy, files[pass]!]);
}

export const cases: Cases = async function* ({ isFull }) {
  for (const jitter of [false, true]) {
    const year: History = { pumps: isFull ? 100 : 10, roles: ['run', 'amps'], seconds: 60, days: 365, jitter };
    const [daily, atOnce, plain] = [await projectOf(year, 1), await projectOf(year), await plainTableOf(year)];
    const name = `${Math.round(sampleCount(year) / 1e6)} million samples in 365 imports, ${jitter ? 'with jitter' : 'regular'}`;
    yield {
      name: `Reading ${name}`,
      work: readingOf(daily),
      baseline: { name: 'one import', work: readingOf(atOnce) },
      passes: 5,
      warmUps: 1,
      target: { ratio: 1.5 },
    };
    yield {
      name: `The file of ${name}`,
      bytes: statSync(daily).size,
      baseline: { name: 'the sorted plain table', bytes: statSync(plain).size },
      target: { ratio: 2 },
    };
    const passes = 5;
    yield {
      name: `One more day after ${name}`,
      work: await nextDaysOf(year, passes),
      baseline: { name: 'after a tenth as many', work: await nextDaysOf({ ...year, days: 36 }, passes) },
      passes,
      warmUps: 0,
      target: { ratio: 1.5 },
    };
  }
};
