// The points that a trend 2,000 pixels wide draws of a whole series, in a warm backend.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPlainTable } from './baselines/plain-table.ts';
import { m4 } from './baselines/queries.ts';
import { type Cases, Outcome, type Work } from './case.ts';
import { openBackend } from './support/backend.ts';
import { dataFolder } from './support/folder.ts';
import { DAY, type History, plainTableOf, projectOf, START } from './support/history.ts';
import { numbersOfCsv } from './support/processes.ts';

const PIXELS = 2000;

const extremesOf = (values: number[]): number[] => [Math.min(...values), Math.max(...values)];

export const cases: Cases = async function* ({ isFull }) {
  for (const jitter of [false, true]) {
    const long: History = { pumps: 1, roles: ['amps'], seconds: 10, days: isFull ? 3473 : 1000, jitter };
    const short = { ...long, days: Math.round(long.days / 10) };
    const [ofLong, ofShort] = [await openBackend(await projectOf(long)), await openBackend(await projectOf(short))];
    const { connection, close } = await openPlainTable(await plainTableOf(long), 'READ_ONLY');
    const output = { name: 'chart.csv', path: join(dataFolder(), 'chart.csv') };
    const exported =
      ({ api }: typeof ofLong): Work =>
      async () => {
        await api.exports.run({ series: ['P0000.amps'], pixels: PIXELS, output });
        return new Outcome(() => extremesOf(numbersOfCsv(readFileSync(output.path, 'utf8'))));
      };
    const onRawRows: Work = async () => {
      const rows = (await connection.runAndReadAll(m4(0, START, START + long.days * DAY, PIXELS))).getRowObjectsJS();
      // Rows that were kept would be moved by the next collection, in Weir's time.
      const extremes = extremesOf(rows.flatMap(({ low, high }) => [Number(low), Number(high)]));
      return new Outcome(() => extremes);
    };

    const name = `Chart data for ${Math.round((long.days * DAY) / 1e10)} million samples, ${jitter ? 'with jitter' : 'regular'}`;
    const common = { work: exported(ofLong), passes: 25, warmUps: 10 };
    yield { ...common, name, baseline: { name: 'M4 on raw rows', work: onRawRows }, target: { ratio: 1 / 30 } };
    const aTenth: Work = async (pass) => void (await exported(ofShort)(pass));
    yield { ...common, name, baseline: { name: 'a tenth as many', work: aTenth }, target: { ratio: 1.5 } };
    close();
    await Promise.all([ofLong, ofShort].map(({ workspace }) => workspace.close()));
  }
};
