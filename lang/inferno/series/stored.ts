import { type ChunkMeans, firstAtOrAfter, type SamplePage, type SamplePager } from '#core/samples.ts';
import { withoutEdges } from '#core/sample-columns.ts';
import { KnownTime } from '#core/segments.ts';
import { listBytes, type Meter } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import { ChunkTable, copyMeans, NO_TABLE } from './chunk-table.ts';
import { type Columns, type ReadSpan, Series, type Stamped, type Strip } from './series.ts';
import type { Timeline } from './timeline.ts';

/** Neighbouring `?now`s read mostly the same chunks, so beside the tables this many means are kept. A power of two. */
const CACHED_CHUNKS = 4096;
const PAIR_BYTES = listBytes(2);

/** A `series of double` or a `series of text`. The samples must not change while it is in use. */
export function storedSeries(pager: SamplePager, kind: 'number' | 'text'): Series {
  return new StoredSeries(pager, kind === 'text');
}

class StoredSeries extends Series implements Timeline {
  readonly isPeriod = false;
  override readonly isStored = true;
  private known: KnownTime | undefined;
  private page: SamplePage | undefined;
  private readonly logged = new WeakMap<SamplePage, SamplePage>();
  private readonly growthLines: StoredSeries[] = [];
  /** Three numbers for each chunk: its width, its number, and its mean, which is NaN if it is empty. */
  private means: Float64Array | undefined;
  private turnsLine: StoredSeries | undefined;
  private read: ReadSpan | undefined;
  /** The one that was used last: the pager's, or one of `tables`, which go by page and then by width. */
  private table = NO_TABLE;
  private readonly tables = new WeakMap<SamplePage, Map<number, ChunkTable>>();

  constructor(
    private readonly pager: SamplePager,
    private readonly isText: boolean,
  ) {
    super();
  }

  chunkValue(time: number, { resolution, meter }: Runtime): Value {
    const width = resolution * 1000;
    const chunk = Math.floor(time / width);
    const { table } = this;
    const offset = chunk - table.first;
    if (table.width !== width || !(offset >= 0 && offset < table.means.length)) {
      return this.chunkOffTable(chunk, width, meter);
    }
    this.noteRead(chunk * width, (chunk + 1) * width - 1, false);
    const mean = table.means[offset]!;
    return Number.isNaN(mean) ? null : mean;
  }

  override chunkValues(from: number, step: number, count: number, runtime: Runtime): Strip {
    const width = runtime.resolution * 1000;
    const first = Math.floor(from / width);
    const last = Math.floor((from + (count - 1) * step) / width);
    const { means, isFull, first: origin } = this.tableAround(first, width);
    const isView = step === width && isFull && first >= origin && last - origin < means.length;
    const values = isView ? means.subarray(first - origin, last - origin + 1) : this.gather(from, step, count, runtime);
    let empty = 0;
    for (let index = isView ? count : 0; index < count; index++) if (Number.isNaN(values[index])) empty++;
    return { values, width, first: 0, hits: count, empty, low: Math.min(first, last), high: Math.max(first, last) };
  }

  private gather(from: number, step: number, count: number, { resolution, meter }: Runtime): Float64Array {
    const width = resolution * 1000;
    const values = new Float64Array(count);
    // Where the pager has no means, asking it again would only cost time.
    for (let index = 0, asks = true; index < count;) {
      const chunk = Math.floor((from + index * step) / width);
      const table: ChunkMeans = asks ? this.tableAround(chunk, width) : this.table;
      asks &&= table !== NO_TABLE;
      const next = table.width === width ? copyMeans(table, from, step, values, index) : index;
      if (next > index) index = next;
      else values[index++] = (this.chunkOffTable(chunk, width, meter) as number | null) ?? NaN;
    }
    return values;
  }

  /** It has the chunk, or is `NO_TABLE`. */
  private tableAround(chunk: number, width: number): ChunkMeans {
    const { table } = this;
    if (table.width === width && chunk >= table.first && chunk - table.first < table.means.length) return table;
    return (this.table = this.pager.meansAround?.(chunk, width) ?? NO_TABLE);
  }

  private chunkOffTable(chunk: number, width: number, meter: Meter): Value {
    if (this.isText) {
      const last = this.latest((chunk + 1) * width, false);
      return last && last[1] >= chunk * width ? last[0] : null;
    }
    this.turnTo(this.samplesAt(chunk * width), width);
    const means = (this.means ??= new Float64Array(3 * CACHED_CHUNKS));
    const slot = 3 * (chunk & (CACHED_CHUNKS - 1));
    if (means[slot] !== width || means[slot + 1] !== chunk) {
      means[slot + 2] = this.mean(chunk * width, (chunk + 1) * width, meter);
      means[slot] = width;
      means[slot + 1] = chunk;
    }
    const mean = means[slot + 2]!;
    return Number.isNaN(mean) ? null : mean;
  }

  private turnTo(page: SamplePage, width: number): void {
    let tables = this.tables.get(page);
    if (!tables) this.tables.set(page, (tables = new Map<number, ChunkTable>()));
    let table = tables.get(width);
    if (!table) tables.set(width, (table = new ChunkTable(width, page)));
    this.table = table;
    table.missed(page);
  }

  override lastTable(resolution: number): ChunkMeans {
    return this.table.width === resolution * 1000 ? this.table : NO_TABLE;
  }

  override readSpan(): ReadSpan | undefined {
    return this.read;
  }

  override release(): void {
    this.table = NO_TABLE;
    this.page = this.means = undefined;
    for (const line of this.growthLines) line?.release();
    if (this.turnsLine !== this) this.turnsLine?.release();
  }

  override columnsBetween(from: number, to: number, runtime: Runtime): Columns {
    if (this.isText || runtime.resolution !== 1 || from > to) return super.columnsBetween(from, to, runtime);
    const { meter } = runtime;
    const parts: { times: Float64Array; values: Float64Array }[] = [];
    let count = 0;
    this.eachRun(from, to, meter, ({ times, values }, first, end) => {
      parts.push({ times: times.subarray(first, end), values: values.subarray(first, end) });
      meter.checkedLength((count += end - first));
    });
    if (parts.length === 1) return { values: parts[0]!.values, times: parts[0]!.times };
    meter.newArray(count);
    const joined = { values: new Float64Array(count), times: new Float64Array(count) };
    let offset = 0;
    for (const { times, values } of parts) {
      joined.times.set(times, offset);
      joined.values.set(values, offset);
      offset += times.length;
    }
    return joined;
  }

  valuesBetween(from: number, to: number, { resolution, meter }: Runtime): Stamped[] {
    const result: [Value, number][] = [];
    if (resolution === 1) {
      this.eachSample(from, to, meter, (page, index) => {
        meter.append(result, [this.valueIn(page, index), page.times[index]!], PAIR_BYTES);
      });
      return result;
    }
    const width = resolution * 1000;
    const end = (Math.floor(to / width) + 1) * width;
    let sum = 0;
    let count = 0;
    this.eachSample(Math.ceil(from / width) * width, end, meter, (page, index) => {
      const start = Math.floor(page.times[index]! / width) * width;
      if (start === end) return;
      if (result.at(-1)?.[1] !== start) {
        meter.append(result, [null, start], PAIR_BYTES);
        sum = count = 0;
      }
      sum += page.values[index]!;
      result.at(-1)![0] = this.isText ? this.valueIn(page, index) : sum / ++count;
    });
    return result;
  }

  latestAtOrBefore(time: number): Stamped | null {
    return this.latest(time, true);
  }

  latestBefore(time: number): Stamped | null {
    return this.latest(time, false);
  }

  sampleTimes(from: number, to: number, { meter }: Runtime): number[] {
    const times: number[] = [];
    this.eachSample(from, to, meter, (page, index) => meter.append(times, page.times[index]!));
    return times;
  }

  noteRead(from: number, to: number, carriesIn: boolean): void {
    const read = (this.read ??= { from, to, carriesIn });
    if (from <= read.from) read.carriesIn = carriesIn || (from === read.from && read.carriesIn);
    read.from = Math.min(read.from, from);
    read.to = Math.max(read.to, to);
  }

  timeline(): Timeline {
    return this;
  }

  storedTimelines(): Timeline[] {
    return [this];
  }

  knownTime(): KnownTime {
    return (this.known ??= new KnownTime(this.pager.reading()));
  }

  growthLine(line: number): Timeline {
    return (this.growthLines[line] ??= new StoredSeries(this.pager.growthLine!(line), false));
  }

  turns(): Timeline {
    if (!this.turnsLine) {
      const pager = this.pager.turns?.();
      this.turnsLine = pager ? new StoredSeries(pager, false) : this;
    }
    return this.turnsLine;
  }

  /** The page as OnPing's functions see it. */
  private samplesAt(time: number): SamplePage {
    const page = this.pageAt(time);
    if (!page.edges) return page;
    if (!this.logged.has(page)) this.logged.set(page, withoutEdges(page));
    return this.logged.get(page)!;
  }

  private latest(time: number, inclusive: boolean): Stamped | null {
    const page = this.samplesAt(time);
    let index = firstAtOrAfter(page.times, time);
    if (!inclusive || page.times[index] !== time) index--;
    while (index >= 0 && Number.isNaN(page.values[index])) index--;
    const found: Stamped | null =
      index >= 0
        ? [this.valueIn(page, index), page.times[index]!]
        : page.before && [page.before.value, page.before.time];
    this.noteRead(found?.[1] ?? time, inclusive ? time : time - 1, false);
    return found;
  }

  /** Over [from, to). */
  private mean(from: number, to: number, meter: Meter): number {
    this.noteRead(from, to - 1, false);
    let sum = 0;
    let count = 0;
    for (let page: SamplePage | undefined = this.samplesAt(from); page;) {
      const { times, values } = page;
      for (let index = firstAtOrAfter(times, from); index < times.length && times[index]! < to; index++) {
        if (Number.isNaN(values[index])) continue;
        sum += values[index]!;
        count++;
      }
      page = page.after && page.after.time < to ? this.samplesAt(page.after.time) : undefined;
    }
    meter.work(10 + count);
    return sum / count;
  }

  /** The good samples in [from, to]. */
  private eachSample(from: number, to: number, meter: Meter, visit: (page: SamplePage, index: number) => void): void {
    this.eachRun(from, to, meter, (page, first, end) => {
      for (let index = first; index < end; index++) visit(page, index);
    });
  }

  /** The same, as rows from `first` up to `end`. */
  private eachRun(
    from: number,
    to: number,
    meter: Meter,
    visit: (page: SamplePage, first: number, end: number) => void,
  ): void {
    if (from <= to) this.noteRead(from, to, false);
    for (let page = from <= to ? this.samplesAt(from) : undefined; page;) {
      const { times, values } = page;
      const last = firstAtOrAfter(times, to + 1);
      let first = firstAtOrAfter(times, from);
      meter.work(10 + last - first);
      for (let end = first; first < last; first = ++end) {
        while (end < last && !Number.isNaN(values[end])) end++;
        if (end > first) visit(page, first, end);
      }
      page = page.after && page.after.time <= to ? this.samplesAt(page.after.time) : undefined;
    }
  }

  private valueIn(page: SamplePage, index: number): Value {
    return this.isText ? page.texts.get(index)! : page.values[index]!;
  }

  pageAt(time: number): SamplePage {
    if (!this.page || time < this.page.from || time >= this.page.to) this.page = this.pager.pageAt(time);
    return this.page;
  }
}
