import type {
  PackedPage,
  Pages,
  Reading,
  Sample,
  SamplePage,
  SampleSource,
  Samples,
  SecondsPage,
  TimeRange,
} from '#core/samples.ts';
import { isPacked, unpackPage } from '#storage/series/cache/packed-page.ts';

const MOST_PAGES = 4;

/** What a job's scripts have asked of status signals, which come in three forms. The next series is likely to be read alike. */
export interface Habits {
  samples: boolean;
  turns: boolean;
  seconds: boolean;
}

/** Fetches the pages of a range before they are asked for, so that the backend reads while a worker computes. */
export class ReadAhead implements SampleSource {
  private readonly samples: PageQueue<SamplePage | PackedPage>;
  private readonly seconds: PageQueue<SecondsPage | undefined>;
  private turnsQueue: Promise<PageQueue<SamplePage> | undefined> | undefined;
  private range: TimeRange | undefined;

  constructor(
    private readonly source: SampleSource,
    private readonly habits: Habits,
  ) {
    this.samples = new PageQueue((time) => source.packedPageAt?.(time) ?? source.pageAt(time));
    this.seconds = new PageQueue(async (time) => source.secondsAt?.(time));
  }

  start(range: TimeRange): void {
    this.range = range;
    const begin = (turns: PageQueue<SamplePage> | undefined): void => {
      if (this.range !== range) return;
      if (!turns || this.habits.samples) this.samples.start(range);
      if (this.habits.turns) turns?.start(range);
      if (this.habits.seconds) this.seconds.start(range);
    };
    // Whoever needs the series will meet the error again.
    this.queueOfTurns().then(begin, () => undefined);
  }

  stop(): void {
    this.range = undefined;
    this.samples.stop();
    this.seconds.stop();
    this.turnsQueue?.then(
      (turns) => turns?.stop(),
      () => undefined,
    );
  }

  async pageAt(time: number): Promise<SamplePage> {
    const page = await this.packedPageAt(time);
    return isPacked(page) ? (unpackPage(page) ?? this.source.pageAt(time)) : page;
  }

  async packedPageAt(time: number): Promise<SamplePage | PackedPage> {
    if (this.range && (await this.queueOfTurns())) this.habits.samples = true;
    if (this.range) this.samples.start({ from: time, to: this.range.to });
    return this.samples.take(time);
  }

  async turns(): Promise<Pages | undefined> {
    const queue = await this.queueOfTurns();
    if (!queue) return undefined;
    return {
      pageAt: (time) => {
        this.habits.turns = true;
        return queue.take(time);
      },
    };
  }

  async secondsAt(time: number): Promise<SecondsPage | undefined> {
    if (this.range) this.seconds.start({ from: time, to: this.range.to });
    const page = await this.seconds.take(time);
    if (page) this.habits.seconds = true;
    return page;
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

  private queueOfTurns(): Promise<PageQueue<SamplePage> | undefined> {
    return (this.turnsQueue ??= Promise.resolve(this.source.turns?.()).then(
      (turns) => turns && new PageQueue((time) => turns.pageAt(time)),
    ));
  }
}

class PageQueue<Page extends TimeRange | undefined> {
  /** In time order. One that failed is undefined: whoever needs it will meet the error again. */
  private queue: Promise<Page | undefined>[] = [];
  private range: TimeRange | undefined;
  private hasStarted = false;

  constructor(private readonly fetch: (time: number) => Promise<Page>) {}

  /** Only the first call counts, since a worker keeps the pages. */
  start(range: TimeRange): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    this.range = range;
    this.queue = [this.fetch(range.from).catch(() => undefined)];
    while (this.queue.length < MOST_PAGES) this.extend();
  }

  stop(): void {
    this.range = undefined;
    this.queue = [];
  }

  async take(time: number): Promise<Page> {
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

  private extend(): void {
    const isWanted = (time: number): boolean => this.range !== undefined && time <= this.range.to;
    const next = this.queue.at(-1)!.then((page) => (page && isWanted(page.to) ? this.fetch(page.to) : undefined));
    this.queue.push(next.catch(() => undefined));
  }
}
