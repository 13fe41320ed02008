import { firstAtOrAfter, type SamplePage, type SamplePager } from '#core/samples.ts';
import { KnownTime } from '#core/segments.ts';
import { listBytes, type Meter } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import { Series, type Stamped } from './series.ts';
import type { Timeline } from './timeline.ts';

/** Neighbouring `?now`s read mostly the same chunks, so the means of this many are kept. A power of two. */
const CACHED_CHUNKS = 4096;
const PAIR_BYTES = listBytes(2);

/** A `series of double` or a `series of text`. The samples must not change while it is in use. */
export function storedSeries(pager: SamplePager, kind: 'number' | 'text'): Series {
  return new StoredSeries(pager, kind === 'text');
}

class StoredSeries extends Series implements Timeline {
  readonly isPeriod = false;
  private known: KnownTime | undefined;
  private page: SamplePage | undefined;
  /** Three numbers for each chunk: its width, its number, and its mean, which is NaN if it is empty. */
  private means: Float64Array | undefined;

  constructor(
    private readonly pager: SamplePager,
    private readonly isText: boolean,
  ) {
    super();
  }

  chunkValue(time: number, { resolution, meter }: Runtime): Value {
    const width = resolution * 1000;
    const chunk = Math.floor(time / width);
    if (this.isText) {
      const last = this.latest((chunk + 1) * width, false);
      return last && last[1] >= chunk * width ? last[0] : null;
    }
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

  private latest(time: number, inclusive: boolean): Stamped | null {
    const page = this.pageAt(time);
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
    for (let page: SamplePage | undefined = this.pageAt(from); page;) {
      const { times, values } = page;
      for (let index = firstAtOrAfter(times, from); index < times.length && times[index]! < to; index++) {
        if (Number.isNaN(values[index])) continue;
        sum += values[index]!;
        count++;
      }
      page = page.after && page.after.time < to ? this.pageAt(page.after.time) : undefined;
    }
    meter.work(10 + count);
    return sum / count;
  }

  /** The good samples in [from, to]. */
  private eachSample(from: number, to: number, meter: Meter, visit: (page: SamplePage, index: number) => void): void {
    if (from <= to) this.noteRead(from, to, false);
    for (let page = from <= to ? this.pageAt(from) : undefined; page;) {
      const first = firstAtOrAfter(page.times, from);
      let index = first;
      for (; index < page.times.length && page.times[index]! <= to; index++) {
        if (!Number.isNaN(page.values[index])) visit(page, index);
      }
      meter.work(10 + index - first);
      page = page.after && page.after.time <= to ? this.pageAt(page.after.time) : undefined;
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
