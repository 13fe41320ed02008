// A series as the `Series` module sees it: every sample, good or bad, and the known time between them.

import { firstAtOrAfter, type Sample, type TimeRange } from '#core/samples.ts';
import { type KnownTime, type Segment, valueOn } from '#core/segments.ts';
import type { Meter } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';

/** Samples by column. NaN marks a bad one. A good one that is no number has 0, and its value in `texts`. */
export interface Track {
  times: Float64Array;
  values: Float64Array;
  texts: ReadonlyMap<number, Value>;
  /** Where the track is one segment that was cut to fit a window: the value of the sample that it comes from. */
  held?: Value;
  /** As in `Samples`. */
  edges?: ReadonlySet<number>;
}

const NO_TEXTS: Track['texts'] = new Map();

export type TrackPage = Track & TimeRange;

export interface Timeline {
  /** Pages tile all of time. */
  pageAt(time: number, runtime: Runtime): TrackPage;
  /** The first call may read the whole series. */
  knownTime(): KnownTime;
  /** As in `SampleSource`. */
  growthLine?(line: number): Timeline;
  /** As in `SampleSource`: enough for what goes by states and their lengths. */
  turns?(): Timeline;
}

/** The value of a good sample. */
export function valueIn({ values, texts, held }: Track, index: number): Value {
  if (held !== undefined) return held;
  return texts.size > 0 && values[index] === 0 ? (texts.get(index) ?? 0) : values[index]!;
}

/** One sample of a timeline. */
export class Place {
  private constructor(
    private readonly line: Timeline,
    private readonly runtime: Runtime,
    readonly page: TrackPage,
    readonly index: number,
  ) {}

  static atOrAfter(line: Timeline, time: number, runtime: Runtime): Place | undefined {
    for (let page = line.pageAt(time, runtime); ; page = line.pageAt(page.to, runtime)) {
      runtime.meter.work(10);
      const index = firstAtOrAfter(page.times, time);
      if (index < page.times.length) return new Place(line, runtime, page, index);
      if (page.to === Infinity) return undefined;
    }
  }

  static atOrBefore(line: Timeline, time: number, runtime: Runtime): Place | undefined {
    for (let page = line.pageAt(time, runtime); ; page = line.pageAt(page.from - 1, runtime)) {
      runtime.meter.work(10);
      const index = lastAtOrBefore(page.times, time);
      if (index >= 0) return new Place(line, runtime, page, index);
      if (page.from === -Infinity) return undefined;
    }
  }

  get time(): number {
    return this.page.times[this.index]!;
  }

  get value(): number {
    return this.page.values[this.index]!;
  }

  get isGoodSample(): boolean {
    return !Number.isNaN(this.value) && !this.page.edges?.has(this.time);
  }

  get sample(): Sample {
    return { time: this.time, value: this.value, text: null };
  }

  /** Another sample of the same page. */
  movedTo(index: number): Place {
    return new Place(this.line, this.runtime, this.page, index);
  }

  next(): Place | undefined {
    if (this.index + 1 < this.page.times.length) return this.movedTo(this.index + 1);
    return this.page.to === Infinity ? undefined : Place.atOrAfter(this.line, this.page.to, this.runtime);
  }

  previous(): Place | undefined {
    if (this.index > 0) return this.movedTo(this.index - 1);
    return this.page.from === -Infinity ? undefined : Place.atOrBefore(this.line, this.page.from - 1, this.runtime);
  }

  nearestGood(way: 'next' | 'previous'): Place | undefined {
    let place = this[way]();
    for (; place && !place.isGoodSample; place = place[way]()) this.runtime.meter.work(3);
    return place;
  }

  segment(): Segment {
    return this.line.knownTime().segment(this.sample, this.next()?.sample);
  }
}

/** Takes the rows of a track from `first` up to, but not including, `end`. */
export type Visit = (track: Track, first: number, end: number) => void;

/** [from, to) of one series. It hands out whole runs of rows, so that each function can be a tight loop. */
export class Window {
  readonly meter: Meter;

  constructor(
    readonly line: Timeline,
    readonly from: number,
    readonly to: number,
    readonly runtime: Runtime,
  ) {
    this.meter = runtime.meter;
  }

  get isStep(): boolean {
    return this.line.knownTime().reading.step;
  }

  /** For a function to which a sample that repeats the value before it means nothing. */
  ofTurns(): Window {
    const line = this.line.turns?.() ?? this.line;
    return line === this.line ? this : new Window(line, this.from, this.to, this.runtime);
  }

  first(): Place | undefined {
    return Place.atOrAfter(this.line, this.from, this.runtime);
  }

  /** The sample that carries a value in, or else the first one after the start. */
  carriedIn(): Place | undefined {
    return Place.atOrBefore(this.line, this.from, this.runtime) ?? this.first();
  }

  /** The samples in the window, good and bad. */
  eachSample(visit: Visit): void {
    for (let place = this.first(); place && place.time < this.to;) {
      const end = firstAtOrAfter(place.page.times, this.to);
      this.meter.work(end - place.index);
      visitBetweenEdges(place.page, place.index, end, visit);
      place = place.movedTo(end - 1).next();
    }
  }

  /**
   * The segments in the window, cut to fit it. Segment `i` runs from row `i` to row `i + 1`, and is unknown where its
   * own value is NaN. Time that no segment covers is unknown too.
   */
  eachSegment(visit: Visit): void {
    if (this.from >= this.to) return;
    const known = this.line.knownTime();
    for (let place = this.carriedIn(); place && place.time < this.to; place = place.next()) {
      const end = place.time < this.from ? place.index : this.endOfPlainRun(place, known);
      this.meter.work(20 + end - place.index);
      if (end > place.index) {
        visit(place.page, place.index, end);
        place = place.movedTo(end);
        if (place.time === this.to) return;
      }
      this.visitCut(place, visit);
    }
  }

  /** The row up to which every segment lies in the page and the window, and reaches the next sample. */
  private endOfPlainRun({ page: { times }, index, time }: Place, known: KnownTime): number {
    const last = lastAtOrBefore(times, Math.min(this.to, known.nextHole(time), known.nextHold(time)));
    const { maxGap } = known.reading;
    if (maxGap === Infinity) return last;
    let end = index;
    while (end < last && times[end + 1]! - times[end]! <= maxGap) end++;
    return end;
  }

  private visitCut(place: Place, visit: Visit): void {
    const segment = place.segment();
    const start = Math.max(this.from, segment.time);
    const end = Math.min(this.to, segment.until);
    if (end <= start || Number.isNaN(segment.value)) return;
    const values = Float64Array.of(valueOn(segment, start), valueOn(segment, end));
    visit(
      { times: Float64Array.of(start, end), values, texts: NO_TEXTS, held: valueIn(place.page, place.index) },
      0,
      1,
    );
  }
}

function visitBetweenEdges(track: Track, first: number, end: number, visit: Visit): void {
  let start = first;
  for (let index = first; track.edges && index < end; index++) {
    if (!track.edges.has(track.times[index]!)) continue;
    if (start < index) visit(track, start, index);
    start = index + 1;
  }
  if (start < end) visit(track, start, end);
}

function lastAtOrBefore(times: Float64Array, time: number): number {
  const index = firstAtOrAfter(times, time);
  return times[index] === time ? index : index - 1;
}
