// Which points of a series an export takes.

import { WeirError } from '#core/errors.ts';
import { rowsIn, type Sample, type TimeRange } from '#core/samples.ts';
import { counted, quoted } from '#core/text.ts';
import { parseDuration, startOfPeriod, type Duration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { formatTime } from '#core/time/iso.ts';
import { instantOf } from '../api/fields.ts';
import { aggregateNamed, aggregated, type AggregateName } from '../series/aggregates.ts';
import { extentOf, type SeriesReader, type SeriesView, type StoredView, type VirtualView } from '../series/reader.ts';
import { BATCH_SIZE, interpolated, rawSamples } from '../series/stream.ts';
import { reducePoints } from '../trends/reduce.ts';
import type { ExportRequest } from './routes.ts';
import { aggregatedVirtual } from './virtual-aggregates.ts';

/** For each series. A slip such as `--every 1ms` would otherwise fill the disk. */
export const MOST_ROWS = 100_000_000;

/** Few points at a time are gone before V8 would have to move them. */
const CHART_BATCH = 500;

/** `to` is included, except for buckets. */
interface Sampling extends TimeRange {
  every: Duration | undefined;
  aggregate: AggregateName | undefined;
  pixels: number | undefined;
  resolution: number;
}

export async function* coveragePoints(reader: SeriesReader, view: VirtualView, grid: Grid): AsyncGenerator<Sample[]> {
  const coverage = await reader.coverageOf(view, grid.span);
  for (let first = 0; first < grid.count; first += BATCH_SIZE) {
    const edges = [...grid.slice(first, Math.min(grid.count, first + BATCH_SIZE) + 1)];
    yield edges
      .slice(0, -1)
      .map((time, index) => ({ time, value: coverage({ from: time, to: edges[index + 1]! }), text: null }));
  }
}

export function samplingOf(reader: SeriesReader, views: SeriesView[], request: ExportRequest): Sampling {
  const { zone } = reader;
  const every = request.every === undefined ? undefined : parseDuration(request.every);
  if (request.aggregate && !every) {
    throw new WeirError('--aggregate needs --every, the length of its buckets.', 'usage');
  }

  const extent = extentOf(views);
  const firstRow = extent && (every ? startOfPeriod(extent.from, every, zone) : extent.from);
  const from = request.from === undefined ? firstRow : instantOf(request.from, zone);
  const to = request.to === undefined ? extent?.to : instantOf(request.to, zone);
  if (from === undefined || to === undefined) {
    throw new WeirError(
      `${quoted(views[0]!.id)} reads no stored samples, so it has no range of its own. Give --from and --to.`,
    );
  }
  if (from > to) {
    const start = request.from === undefined ? 'the data begins' : 'it starts';
    const end = request.to === undefined ? 'the data ends' : 'it ends';
    throw new WeirError(
      `The range is empty: ${start} at ${formatTime(from, zone)}, but ${end} at ${formatTime(to, zone)}. Check --from and --to.`,
    );
  }
  const rows = every ? Grid.points(from, to, every, zone).count : 0;
  if (rows > MOST_ROWS) {
    throw new WeirError(
      `--every ${request.every} makes ${counted(rows, 'row')}; the limit is ${counted(MOST_ROWS, 'row')}. Choose a longer step or a shorter range.`,
    );
  }
  if (every && request.aggregate && request.to === undefined && !aggregateNamed(request.aggregate).timeWeighted) {
    if (Grid.buckets(from, to, every, zone).count < rows) {
      reader.warn(
        `The last sample, at ${formatTime(to, zone)}, starts a bucket that is left out. Give a later --to to include it.`,
      );
    }
  }
  return {
    from,
    to,
    every,
    aggregate: request.aggregate,
    pixels: request.pixels,
    resolution: reader.resolutionOf(request.resolution),
  };
}

export function pointsOf(reader: SeriesReader, view: SeriesView, sampling: Sampling): AsyncIterable<Sample[]> {
  const { from, to, every, pixels } = sampling;
  if (pixels === undefined) return allPoints(reader, view, sampling);
  const range = { from, to: to + 1 };
  const all = view.kind === 'stored' && !every ? undefined : allPoints(reader, view, sampling);
  return (async function* () {
    if (all) return yield await reducePoints(all, range, pixels);
    const reduced = await (view as StoredView).samples.reduce(range, pixels);
    for (let first = 0, { length } = reduced.times; first < length; first += CHART_BATCH) {
      yield rowsIn(reduced, first, Math.min(length, first + CHART_BATCH));
    }
  })();
}

function allPoints(reader: SeriesReader, view: SeriesView, sampling: Sampling): AsyncIterable<Sample[]> {
  const { from, to, every, aggregate, resolution } = sampling;
  const id = quoted(view.id);
  if (view.kind === 'virtual') {
    if (!every) {
      throw new WeirError(
        `${id} is a virtual parameter, and has no samples of its own. Say when to evaluate it, as in --every 1h.`,
      );
    }
    if (aggregate) {
      return aggregatedVirtual(reader, view, Grid.buckets(from, to, every, reader.zone), { aggregate, resolution });
    }
    return reader.evaluate(view, reader.gridFor(view, from, to, every), resolution);
  }
  if (!every) return rawSamples(view.samples, from, to);
  if (!aggregate) return interpolated(view.samples, Grid.points(from, to, every, reader.zone));

  const method = aggregateNamed(aggregate);
  if (view.format === 'text' && !method.takesText) {
    throw new WeirError(`${id} holds text, which has no ${aggregate}. Use count, first or last.`);
  }
  return (async function* () {
    let partlyKnown = 0;
    let first: number | undefined;
    yield* aggregated(view.samples, Grid.buckets(from, to, every, reader.zone), method, (start) => {
      partlyKnown++;
      first ??= start;
    });
    if (method.timeWeighted) await reader.warnOfLines([view.id], { from, to });
    if (first === undefined) return;
    reader.warn(
      `${id} is only partly known in ${counted(partlyKnown, 'bucket')}, the first at ${formatTime(first, reader.zone)}. The ${aggregate} there is of the known time alone.`,
    );
  })();
}
