// A baseline in a fresh process: `SHAPE MESSAGES DATABASE`. JSON.parse of each line, a function written for the
// messages, and DuckDB's appender.

import { createReadStream } from 'node:fs';
import { withPlainTable } from './plain-table.ts';

type Add = (id: string, time: number, value: number) => void;

const SHAPES = {
  single({ tag, ts, value }: { tag: string; ts: number; value: number }, add: Add): void {
    add(`plant.${tag}`, ts, value);
  },
  station(
    { station, time, readings }: { station: string; time: string; readings: Record<string, number> },
    add: Add,
  ): void {
    const instant = Date.parse(time);
    for (const key in readings) add(`${station}.${key}`, instant, readings[key]!);
  },
};

const [shape, messages, database] = process.argv.slice(2);
const map = SHAPES[shape as keyof typeof SHAPES];
await withPlainTable(database!, 'READ_WRITE', async (connection) => {
  await connection.run('CREATE TABLE samples (id VARCHAR, t DOUBLE, v DOUBLE)');
  const appender = await connection.createAppender('samples');
  const add: Add = (id, time, value) => {
    appender.appendVarchar(id);
    appender.appendDouble(time);
    appender.appendDouble(value);
    appender.endRow();
  };
  let rest = '';
  for await (const chunk of createReadStream(messages!, { encoding: 'utf8', highWaterMark: 1 << 20 })) {
    const lines = (rest + (chunk as string)).split('\n');
    rest = lines.pop()!;
    for (const line of lines) map(JSON.parse(line) as never, add);
  }
  appender.closeSync();
});
