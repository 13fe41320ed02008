import { WeirError } from '#core/errors.ts';
import { samplesOf, type Sample, type Samples, type TimeRange } from '#core/samples.ts';
import { RUN_LIMITS } from '../limits.ts';
import { toPlain } from '../runtime/convert.ts';
import { LimitFault } from '../runtime/errors.ts';
import { Meter } from '../runtime/meter.ts';
import { Runtime } from '../runtime/runtime.ts';
import type { Type } from '../types/type.ts';
import { Place, valueIn, type Timeline } from './timeline.ts';

/** Each run of so many samples has the time and memory of one evaluation. */
const SAMPLES_PER_RUN = 10_000;

/**
 * The samples of a timeline in a range, with the nearest on either side, for a host to keep. `type` is that of its
 * script. Undefined where there are more than `most`.
 */
export function samplesAround(
  line: Timeline,
  type: Type,
  { from, to }: TimeRange,
  { most, zone, dayStart }: { most: number; zone: string; dayStart: number },
): Samples | undefined {
  const newRun = (): Runtime => new Runtime(from, undefined, 1, new Meter(RUN_LIMITS), zone, dayStart);
  const rows: Sample[] = [];
  try {
    let place = Place.atOrBefore(line, from, newRun()) ?? Place.atOrAfter(line, from, newRun());
    while (place) {
      const { page, index, time } = place;
      const plain = Number.isNaN(place.value) ? NaN : toPlain(valueIn(page, index), type);
      const value = typeof plain === 'string' ? { value: 0, text: plain } : { value: Number(plain), text: null };
      if (rows.push({ time, ...value, isEdge: page.edges?.has(time) }) > most) return undefined;
      if (time >= to) break;
      place = rows.length % SAMPLES_PER_RUN === 0 ? Place.atOrAfter(line, time + 1, newRun()) : place.next();
    }
  } catch (error) {
    throw error instanceof LimitFault ? new WeirError(error.message) : error;
  }
  return samplesOf(rows);
}
