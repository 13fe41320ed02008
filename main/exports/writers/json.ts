import { BAD, type Table } from '#core/table.ts';
import { formatUtc } from '#core/time/iso.ts';
import { pointValue } from '../../series/points.ts';
import type { Column } from '../layouts.ts';

/** `[{"id", "points": [[time, value]]}]` */
export async function* seriesJson(columns: Column[]): AsyncGenerator<string> {
  yield '[';
  for (const [position, { id, format, points }] of columns.entries()) {
    yield `${position > 0 ? ',' : ''}{"id":${JSON.stringify(id)},"points":`;
    yield* arrayOf(points, (point) => [formatUtc(point.time), pointValue(point, format)]);
    yield '}';
  }
  yield ']\n';
}

/** An object for each row. */
export async function* tableJson({ columns, rows }: Table): AsyncGenerator<string> {
  yield* arrayOf(rows, (row) => {
    const fields = row.map((cell, index) => {
      const { heading, type } = columns[index]!;
      if (cell === BAD || cell === null) return [heading, null];
      return [heading, type === 'time' ? formatUtc(cell as number) : typeof cell === 'bigint' ? String(cell) : cell];
    });
    return Object.fromEntries(fields);
  });
  yield '\n';
}

async function* arrayOf<Item>(batches: AsyncIterable<Item[]>, encode: (item: Item) => unknown): AsyncGenerator<string> {
  let separator = '';
  yield '[';
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    yield separator + JSON.stringify(batch.map(encode)).slice(1, -1);
    separator = ',';
  }
  yield ']';
}
