import { wholeToInt } from '../runtime/int.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { toResolution } from '../runtime/time.ts';
import type { Value } from '../runtime/values.ts';
import type { Series, Stamped } from '../series/series.ts';
import type { ModuleDeclaration } from './builtin.ts';

const CHUNK_READ = "{implicit resolution : resolution} => series of 'a -> time -> option of 'a";

function valueAtOrAdjacent(series: Series, time: number, runtime: Runtime): Value {
  const half = Math.floor(runtime.resolution / 2) * 1000;
  const value =
    series.chunkValue(time, runtime) ??
    series.chunkValue(time - half, runtime) ??
    series.chunkValue(time + half, runtime);
  return series.counted(value, runtime.resolution);
}

function kept(sample: Stamped | null, { meter }: Runtime): Value {
  meter.newArray(2);
  return sample;
}

export const HISTORIAN: ModuleDeclaration = {
  name: 'TachDB',
  doc: 'The historian functions, which need no prefix. They skip bad samples. Time is cut into chunks of `?resolution` seconds, counted from 1970. The value of a chunk is the plain mean of its samples, or the last one if they are text. An empty chunk has no value, and none is carried into it. In the examples, `?now` is 08:30:00 UTC, `?resolution` is 1, and `level` has three samples: 2.0 at 08:10, 3.0 at 08:20 and 5.0 at 08:30.',
  alwaysOpen: true,
  members: [
    {
      name: 'toResolution',
      type: 'int -> resolution',
      doc: 'A chunk length in seconds, rounded down to a power of two, and at least 1. Use it with `let ?resolution = … in`.',
      examples: { 'toResolution 128': '128', 'toResolution 60': '32' },
      run: toResolution,
    },
    {
      name: 'resolutionToInt',
      type: 'resolution -> int',
      doc: 'The seconds of a resolution.',
      examples: { 'resolutionToInt ?resolution': '1' },
      run: wholeToInt,
    },
    {
      name: 'valueAt',
      type: CHUNK_READ,
      doc: 'The value of the chunk that holds a time, or `None` if it has no sample. The chunk may reach past that time, and past `?now`.',
      examples: {
        'valueAt level ?now': 'Some 5.0',
        'valueAt level (?now - Time.seconds 1)': 'None',
        'let ?resolution = toResolution 65536 in Option.map (roundTo 2) (valueAt level ?now)': 'Some 3.33',
      },
      run: (series: Series, time: number, runtime: Runtime) =>
        series.counted(series.chunkValue(time, runtime), runtime.resolution),
    },
    {
      name: 'valueAtOrAdjacent',
      type: CHUNK_READ,
      doc: 'As `valueAt`, but if that chunk is empty it tries the neighbour that is nearer to the time. At resolution 1 it tries no neighbour.',
      examples: { 'let ?resolution = toResolution 2 in valueAtOrAdjacent level (?now - Time.seconds 1)': 'Some 5.0' },
      run: valueAtOrAdjacent,
    },
    {
      name: 'valuesBetween',
      type: "{implicit resolution : resolution} => series of 'a -> time -> time -> array of ('a, time)",
      doc: 'Values with their times, oldest first, with both ends included. At resolution 1 they are the samples themselves. Otherwise they are the chunks that start in the range and have a value.',
      examples: { 'Array.map fst (valuesBetween level (?now - Time.minutes 10) ?now)': '[3.0,5.0]' },
      run: (series: Series, from: number, to: number, runtime: Runtime) => series.valuesBetween(from, to, runtime),
    },
    {
      name: 'latestValue',
      type: "{implicit now : time} => series of 'a -> option of 'a",
      doc: 'The newest sample at or before `?now`, whatever its age and the resolution.',
      examples: { 'latestValue level': 'Some 5.0' },
      run: (series: Series, runtime: Runtime) => series.latestAtOrBefore(runtime.now, runtime)?.[0] ?? null,
    },
    {
      name: 'latestValueAndTime',
      type: "{implicit now : time} => series of 'a -> option of ('a, time)",
      doc: 'As `latestValue`, together with the time of that sample.',
      examples: { 'latestValueAndTime level == Some (5.0, ?now)': '#true' },
      run: (series: Series, runtime: Runtime) => kept(series.latestAtOrBefore(runtime.now, runtime), runtime),
    },
    {
      name: 'latestValueBefore',
      type: "time -> series of 'a -> option of 'a",
      doc: 'The newest sample before a time, not counting one exactly at it. Here the time comes first.',
      examples: { 'latestValueBefore ?now level': 'Some 3.0' },
      run: (time: number, series: Series, runtime: Runtime) => series.latestBefore(time, runtime)?.[0] ?? null,
    },
    {
      name: 'latestValueAndTimeBefore',
      type: "time -> series of 'a -> option of ('a, time)",
      doc: 'As `latestValueBefore`, together with the time of that sample.',
      examples: { 'latestValueAndTimeBefore ?now level == Some (3.0, ?now - Time.minutes 10)': '#true' },
      run: (time: number, series: Series, runtime: Runtime) => kept(series.latestBefore(time, runtime), runtime),
    },
  ],
};
