import { copyFileSync, createWriteStream, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { withPlainTable } from './baselines/plain-table.ts';
import { type Case, type Cases, Outcome } from './case.ts';
import { dataFolder } from './support/folder.ts';
import { madeOnce, START } from './support/history.ts';
import { built, runNode, runWeir } from './support/processes.ts';

const STATIONS = 50;

const timeOf = (index: number): number => START + Math.floor(index / STATIONS) * 10_000;
/** With one decimal, so that a tenth of them are whole floats such as 12.0. */
const reading = (index: number, prime: number): string => (((index * prime) % 997) / 10).toFixed(1);

const SHAPES = {
  single: {
    what: 'one value and a time in milliseconds',
    message: (index: number) =>
      `{"tag":"LS${index % STATIONS}.level","ts":${timeOf(index)},"value":${reading(index, 31)},"unit":"m"}`,
    mapping:
      '{"type": "datapoint", "externalId": concat("plant.", input.tag), "timestamp": input.ts, "value": input.value}',
  },
  station: {
    what: 'three values and a time as text',
    message: (index: number) =>
      `{"station":"LS${index % STATIONS}","time":"${new Date(timeOf(index)).toISOString()}","readings":{"level":${reading(index, 31)},"amps":${reading(index, 47)},"run":${index % 7 < 3 ? 1 : 0}}}`,
    mapping: `#time := input.time.to_unix_timestamp("%+");
      input.readings.pairs().map(p => {"type": "datapoint", "externalId": $"{input.station}.{p.key}", "timestamp": time, "value": p.value})`,
  },
};

/** For each series: its count, and sums that change if a value or a time does. */
function totalsIn(database: string, samples: string): Promise<number[]> {
  return withPlainTable(database, 'READ_ONLY', async (connection) => {
    const query = `SELECT count(*)::DOUBLE, sum(v), sum(t - ${START})::DOUBLE, sum(v * (t % 70000)) FROM ${samples} GROUP BY id ORDER BY id`;
    return (await connection.runAndReadAll(query)).getRows().flat() as number[];
  });
}

async function importCase(shape: keyof typeof SHAPES, count: number, passes: number): Promise<Case> {
  const { what, message, mapping } = SHAPES[shape];
  function* lines(): Generator<string> {
    for (let start = 0; start < count; start += 1000) {
      yield Array.from({ length: 1000 }, (_, at) => `${message(start + at)}\n`).join('');
    }
  }
  const messages = await madeOnce(`${shape}-${count}.jsonl`, (draft) => pipeline(lines(), createWriteStream(draft)));
  const empty = await madeOnce('empty.weir', (draft) => runWeir(['init', draft, '--tz', 'UTC']));
  const [source, project, plain] = ['messages.mapping', 'messages.weir', 'messages.duckdb'].map((name) =>
    join(dataFolder(), name),
  ) as [string, string, string];
  writeFileSync(source, mapping);
  return {
    name: `Import ${count.toLocaleString('en-US')} messages, each with ${what}`,
    async work() {
      copyFileSync(empty, project);
      const { usage } = await runWeir(['import', project, messages, '--mapping', source]);
      return new Outcome(() => totalsIn(project, 'samples JOIN series ON key = samples.series'), usage);
    },
    baseline: {
      name: 'JSON.parse, a function and the appender',
      async work() {
        rmSync(plain, { force: true });
        const { usage } = await runNode([built('bench/messages.js'), shape, messages, plain]);
        return new Outcome(() => totalsIn(plain, 'samples'), usage);
      },
    },
    passes,
    warmUps: 0,
    target: { ratio: 3 },
  };
}

/** The larger file shows whether peak memory follows the number of messages. */
export const cases: Cases = async function* ({ isFull }) {
  yield await importCase('single', 1_000_000, 3);
  yield await importCase('station', 1_000_000, 3);
  if (isFull) yield await importCase('station', 4_000_000, 1);
};
