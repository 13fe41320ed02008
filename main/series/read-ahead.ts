import type { PackedPage, Reading, Sample, SamplePage, SampleSource, Samples, TimeRange } from '#core/samples.ts';
import { isPacked, unpackPage } from '#storage/series/cache/packed-page.ts';

const MOST_PAGES = 4;

/** Fetches the pages of a range before they are asked for, so that the backend reads while a worker computes. */
export class ReadAhead implements SampleSource {
  /** In time order. One that failed is undefined: whoever needs it will meet the error again. */
  private queue: Promise<SamplePage | PackedPage | undefined>[] = [];
  private range: TimeRange | undefined;

  constructor(private readonly source: SampleSource) {}

  start(range: TimeRange): void {
    this.range = range;
    this.queue = [this.fetch(range.from).catch(() => undefined)];
    while (this.queue.length < MOST_PAGES) this.extend();
  }

  stop(): void {
    this.range = undefined;
    this.queue = [];
  }

  async pageAt(time: number): Promise<SamplePage> {
    const page = await this.packedPageAt(time);
    return isPacked(page) ? (unpackPage(page) ?? this.source.pageAt(time)) : page;
  }

  async packedPageAt(time: number): Promise<SamplePage | PackedPage> {
    for (let next = this.queue[0]; next; next = this.queue[0]) {
      const page = await next;
      if (!page || time < page.from) break;
      // Another reader may have taken it meanwhile.
      if (this.queue[0] !== next) continue;
      this.extend();
      void this.queue.shift();
      if (time < page.to) return page;
      if (time - page.to > page.to - page.from) this.stop();
    }
    return this.fetch(time);
  }

  reduce(range: TimeRange, columns: number): Promise<Samples> {
    return this.source.reduce(range, columns);
  }

  neighbour(time: number, side: 'before' | 'after'): Promise<Sample | undefined> {
    return this.source.neighbour(time, side);
  }

  reading(): Promise<Reading> {
    return this.source.reading();
  }

  private fetch(time: number): Promise<SamplePage | PackedPage> {
    return this.source.packedPageAt?.(time) ?? this.source.pageAt(time);
  }

  private extend(): void {
    const isWanted = (time: number): boolean => this.range !== undefined && time <= this.range.to;
    const next = this.queue.at(-1)!.then((page) => (page && isWanted(page.to) ? this.fetch(page.to) : undefined));
    this.queue.push(next.catch(() => undefined));
  }
}
