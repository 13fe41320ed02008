// A stored series as a stream of batches, so that memory does not grow with the range.

import { withoutEdges } from '#core/sample-columns.ts';
import { firstAtOrAfter, rowsIn, type Sample, type SamplePage, type SampleSource } from '#core/samples.ts';
import { KnownTime, valueOn, type Segment } from '#core/segments.ts';
import type { Grid } from '#core/time/grid.ts';
import { noValueAt } from './points.ts';

export const BATCH_SIZE = 8192;

/** The samples from `from` up to and including `to`. */
export function rawSamples(source: SampleSource, from: number, to: number): AsyncGenerator<Sample[]> {
  return rowsOf(source, from, to, withoutEdges);
}

async function* rowsOf(
  source: SampleSource,
  from: number,
  to: number,
  select = (page: SamplePage): SamplePage => page,
): AsyncGenerator<Sample[]> {
  for (let time = from; time <= to && time < Infinity;) {
    const page = select(await source.pageAt(time));
    const end = firstAtOrAfter(page.times, to + 1);
    for (let first = firstAtOrAfter(page.times, time); first < end; first += BATCH_SIZE) {
      yield rowsIn(page, first, Math.min(end, first + BATCH_SIZE));
    }
    // Jumps over a long silence, which may span any number of pages.
    const isEmpty = page.times.length === 0 && page.to <= to;
    time = isEmpty ? ((await source.neighbour(page.to, 'after'))?.time ?? Infinity) : page.to;
  }
}

/** The segments that touch [from, to], starting with the one that carries a value in. */
export async function* segments(source: SampleSource, from: number, to: number): AsyncGenerator<Segment[]> {
  const known = new KnownTime(await source.reading());
  let previous = await source.neighbour(from, 'before');
  for await (const batch of rowsOf(source, from, to)) {
    const found: Segment[] = [];
    for (const sample of batch) {
      if (previous) found.push(known.segment(previous, sample));
      previous = sample;
    }
    yield found;
  }
  if (previous) yield [known.segment(previous, await source.neighbour(to + 1, 'after'))];
}

/** The series' step or linear value at each time of the grid; no value where nothing is known. */
export async function* interpolated(source: SampleSource, grid: Grid): AsyncGenerator<Sample[]> {
  if (grid.count === 0) return;
  let index = 0;
  let time = grid.from;
  let current: Segment | undefined;

  function* pointsBefore(limit: number): Generator<Sample> {
    for (; index < grid.count && time < limit; time = grid.at(++index)) {
      yield current && time <= current.until
        ? { time, value: valueOn(current, time), text: current.text }
        : noValueAt(time);
    }
  }

  const batcher = new Batcher();
  for await (const batch of segments(source, grid.from, grid.at(grid.count - 1))) {
    for (const segment of batch) {
      if (time < segment.time) yield* batcher.add(pointsBefore(segment.time));
      current = segment;
    }
  }
  yield* batcher.add(pointsBefore(Infinity));
  yield batcher.rest();
}

/** Gathers points, and hands them on a batch at a time. */
export class Batcher {
  private batch: Sample[] = [];

  *add(points: Iterable<Sample>): Generator<Sample[]> {
    for (const point of points) if (this.batch.push(point) === BATCH_SIZE) yield this.rest();
  }

  rest(): Sample[] {
    const { batch } = this;
    this.batch = [];
    return batch;
  }
}
