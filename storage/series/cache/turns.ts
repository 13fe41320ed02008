// Where a status signal turns from one value to another. See `SampleSource.turns`.

import { firstAtOrAfter, type Hole } from '#core/samples.ts';
import { isSame, LONGEST_INTERVAL } from './packing.ts';

interface Columns {
  times: Float64Array;
  values: Float64Array;
}

/** The indexes of the first sample, the last, each that differs from the one before, and enough between them to pack. */
export function turnsOf(times: Float64Array, values: Float64Array): number[] {
  const indexes = [0];
  let reach = times[0]! + LONGEST_INTERVAL;
  for (let index = 1; index < values.length; index++) {
    if (index < values.length - 1 && isSame(values[index]!, values[index - 1]!) && times[index + 1]! <= reach) continue;
    indexes.push(index);
    reach = times[index]! + LONGEST_INTERVAL;
  }
  return indexes;
}

/** Adds the samples at which holes end. They are no turns, so each has the value of the turn before it. */
export function withHoleEnds({ times, values }: Columns, holes: readonly Hole[]): Columns {
  const ends = holes
    .map(({ to }) => to)
    .filter((time) => time > times[0]! && time < times.at(-1)! && times[firstAtOrAfter(times, time)] !== time);
  if (ends.length === 0) return { times, values };
  const all = Float64Array.from([...times, ...new Set(ends)]).sort();
  return { times: all, values: all.map((time) => values[firstAtOrAfter(times, time + 1) - 1]!) };
}
