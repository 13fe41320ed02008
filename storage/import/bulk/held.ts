// What `heldIn` would find in the samples, counted as they go by, which saves reading them all again.

import type { Cells } from '../stage/cells.ts';
import { writeRows } from '../stage/samples.ts';

/** In the order of series and time. A note is as `NOTE` gives it. */
export interface Noted {
  size: number;
  series: Int32Array;
  times: Float64Array;
  values: Float64Array;
  notes: Int32Array;
}

const FIELDS = ['series', 'count', 'good', 'first', 'last', 'firstGood', 'lastGood', 'numbers', 'states'] as const;
/** The samples of one series in a batch, from the index `start`. */
export type Part = Record<(typeof FIELDS)[number] | 'start', number>;

export class Held {
  /** A series has one for each batch that it is in. */
  private readonly parts: Part[] = [];

  add(batch: Noted): Part[] {
    const earlier = this.parts.length;
    for (let start = 0; start < batch.size; start += this.parts.at(-1)!.count) this.parts.push(partAt(batch, start));
    return this.parts.slice(earlier);
  }

  /** Gives a query that the project's own connection can run. */
  async write(cells: Cells): Promise<string> {
    await cells.sql.run(`CREATE TEMP TABLE held (${FIELDS.map((field) => `${field} DOUBLE`).join()})`);
    await cells.sql.appendColumns('held', [
      FIELDS.map((field) => Float64Array.from(this.parts, (part) => part[field])),
    ]);
    return writeRows(
      cells,
      `SELECT series::INTEGER AS series, sum(count)::BIGINT AS sample_count, sum(good)::BIGINT AS good_count,
         min(first)::BIGINT AS first_sample, max(last)::BIGINT AS last_sample,
         (min(firstGood) FILTER (good > 0))::BIGINT AS first_good, (max(lastGood) FILTER (good > 0))::BIGINT AS last_good,
         sum(numbers)::BIGINT AS numbers, sum(states) = sum(held.numbers) AS step
       FROM held GROUP BY ALL`,
    );
  }
}

function partAt({ size, series, times, values, notes }: Noted, start: number): Part {
  const own = series[start]!;
  let [end, good, firstGood, lastGood, numbers, states] = [start, 0, start, start, 0, 0];
  for (; end < size && series[end] === own; end++) {
    if (notes[end]! < 0) continue;
    if (good++ === 0) firstGood = end;
    lastGood = end;
    if (notes[end]! > 0) continue;
    numbers++;
    if (values[end] === 0 || values[end] === 1) states++;
  }
  const counts = { series: own, start, count: end - start, good, numbers, states };
  return {
    ...counts,
    first: times[start]!,
    last: times[end - 1]!,
    firstGood: times[firstGood]!,
    lastGood: times[lastGood]!,
  };
}
