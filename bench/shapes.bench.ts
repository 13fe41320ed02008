// Scripts of other shapes against hand-written JavaScript on typed arrays. Both sides are warm, and fetch their samples.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchColumns, openPlainTable } from './baselines/plain-table.ts';
import { type Cases, Outcome } from './case.ts';
import { openBackend } from './support/backend.ts';
import { dataFolder } from './support/folder.ts';
import { DAY, type History, plainTableOf, projectOf, START } from './support/history.ts';
import { numbersOfCsv, runWeir } from './support/processes.ts';

const HOUR = DAY / 24;

interface Columns {
  t: Float64Array;
  v: Float64Array;
}

interface Shape {
  name: string;
  says: string;
  every: '1h' | '1d';
  source: string;
  reads: History['roles'];
  /** Gives the function from a period to its value. It is called for one period after another. */
  byHand(...series: Columns[]): (from: number, to: number) => number;
}

/** Gives the index of the first sample at or after each time, for times that rise. */
function cursor({ t }: Columns): (time: number) => number {
  let index = 0;
  return (time) => {
    while (index < t.length && t[index]! < time) index++;
    return index;
  };
}

/** The mean of the chunk that holds each time, for times that rise by at least its width. */
function chunkMeans(series: Columns, width: number): (time: number) => number {
  const indexAt = cursor(series);
  return (time) => {
    const start = Math.floor(time / width) * width;
    const [first, end] = [indexAt(start), indexAt(start + width)];
    let sum = 0;
    for (let index = first; index < end; index++) sum += series.v[index]!;
    return sum / (end - first);
  };
}

const SAMPLES = 'valuesBetween amps ?now (?until - Time.seconds 1)';
const HELPERS = { Power: 'Option.map (fun current -> current * 0.83) (latestValue amps)' };

const SHAPES: Shape[] = [
  {
    name: 'Spread',
    says: '`valuesBetween` with a fold over a tuple',
    every: '1d',
    reads: ['amps'],
    source: `let add = fun sums sample -> match (sums, sample) with { | ((n, s, q), (x, _)) -> (n + 1.0, s + x, q + x * x) } in
      match Array.reduce add (0.0, 0.0, 0.0) (${SAMPLES}) with { | (n, s, q) -> sqrt (q / n - (s / n) ** 2.0) }`,
    byHand(amps) {
      const indexAt = cursor(amps);
      return (from, to) => {
        const [first, end] = [indexAt(from), indexAt(to - 999)];
        let [sum, squares] = [0, 0];
        for (let index = first; index < end; index++) {
          sum += amps.v[index]!;
          squares += amps.v[index]! * amps.v[index]!;
        }
        return Math.sqrt(squares / (end - first) - (sum / (end - first)) ** 2);
      };
    },
  },
  {
    name: 'RunningAmps',
    says: 'two inputs',
    every: '1d',
    reads: ['run', 'amps'],
    source: `let ?resolution = toResolution 32 in
      Array.average [valueAt amps t ? 0.0 | t <- Time.intervalEvery (Time.seconds 32) ?now (?until - Time.seconds 1), if (valueAt run t ? 0.0) == 1.0]`,
    byHand(run, amps) {
      const [runAt, ampsAt] = [chunkMeans(run, 32_000), chunkMeans(amps, 32_000)];
      return (from, to) => {
        let [sum, count] = [0, 0];
        for (let time = from; time < to; time += 32_000) {
          if (runAt(time) !== 1) continue;
          sum += ampsAt(time);
          count++;
        }
        return sum / count;
      };
    },
  },
  {
    name: 'PeakPower',
    says: 'a parameter of a parameter',
    every: '1d',
    reads: ['amps'],
    source:
      'Array.maximum (Array.keepSomes [valueAt Power t | t <- Time.intervalEvery (Time.minutes 1) ?now (?until - Time.seconds 1)])',
    byHand(amps) {
      const indexAt = cursor(amps);
      return (from, to) => {
        let most = -Infinity;
        for (let time = from; time < to; time += 60_000) {
          const index = indexAt(time + 1) - 1;
          if (index >= 0) most = Math.max(most, amps.v[index]! * 0.83);
        }
        return most;
      };
    },
  },
  {
    name: 'Jumps',
    says: 'neighbouring samples, by `zip`',
    every: '1d',
    reads: ['amps'],
    source: `let values = Array.map fst (${SAMPLES}) in
      Array.length [pair | pair <- zip values (Array.drop 1 values), if snd pair - fst pair > 10.0]`,
    byHand(amps) {
      const indexAt = cursor(amps);
      return (from, to) => {
        let count = 0;
        for (let index = indexAt(from) + 1, end = indexAt(to - 999); index < end; index++) {
          if (amps.v[index]! - amps.v[index - 1]! > 10) count++;
        }
        return count;
      };
    },
  },
  {
    name: 'HoursHigh',
    says: 'a time-weighted test',
    every: '1h',
    reads: ['amps'],
    source: 'Periods.toHours (Series.durationWhere (fun current -> current > 24.5) amps ?now ?until)',
    byHand({ t, v }) {
      let index = 0;
      return (from, to) => {
        let length = 0;
        for (; index + 1 < t.length && t[index]! < to; index++) {
          if (v[index]! > 24.5) length += Math.min(to, t[index + 1]!) - Math.max(from, t[index]!);
          if (t[index + 1]! > to) break;
        }
        return length / HOUR;
      };
    },
  },
];

export const cases: Cases = async function* ({ isFull }) {
  for (const jitter of [false, true]) {
    const history: History = { pumps: 1, roles: ['run', 'amps'], seconds: 10, days: isFull ? 365 : 90, jitter };
    const project = await projectOf(history);
    await runWeir(['link', project, '--pattern', '{asset}.{role}', '--create']);
    for (const [name, source] of [
      ...Object.entries(HELPERS),
      ...SHAPES.map(({ name, source }) => [name, source] as const),
    ]) {
      const script = join(dataFolder(), `${name}.inferno`);
      writeFileSync(script, source);
      await runWeir(['attach', project, '--name', name, '--script', script, '--having', 'run']);
    }
    const { api, workspace } = await openBackend(project);
    const { connection, close } = await openPlainTable(await plainTableOf(history), 'READ_ONLY');
    const output = { name: 'shape.csv', path: join(dataFolder(), 'shape.csv') };
    const to = START + history.days * DAY;

    for (const { name, says, every, reads, byHand } of SHAPES) {
      const step = every === '1h' ? HOUR : DAY;
      const fetch = async (role: History['roles'][number]): Promise<Columns> => {
        const [t, v] = await fetchColumns(
          connection,
          `SELECT t::DOUBLE, v FROM s WHERE id = ${history.roles.indexOf(role)} AND q = 0`,
        );
        return { t: t!, v: v! };
      };
      yield {
        name: `${says}: ${history.days} days at 10 s, ${jitter ? 'with jitter' : 'regular'}`,
        async work() {
          await api.exports.run({ series: [`P0000/${name}`], from: START, to, every, output });
          return new Outcome(() => numbersOfCsv(readFileSync(output.path, 'utf8')));
        },
        baseline: {
          name: 'JavaScript',
          async work() {
            const series: Columns[] = [];
            for (const role of reads) series.push(await fetch(role));
            const valueOf = byHand(...series);
            const values = Array.from({ length: (to - START) / step }, (_, index) =>
              valueOf(START + index * step, START + (index + 1) * step),
            );
            return new Outcome(() => values);
          },
        },
        passes: 5,
        warmUps: 1,
        target: { ratio: 3 },
      };
    }
    close();
    await workspace.close();
  }
};
