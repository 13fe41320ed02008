import {
  firstAtOrAfter,
  samplesOf,
  type GoodSample,
  type Hole,
  type Reading,
  type Sample,
  type SamplePage,
  type SampleSource,
  type Samples,
  type TimeRange,
} from '#core/samples.ts';
import type { Queries, Sql } from '../database/sql.ts';
import { readHoles } from './holes.ts';
import { findRhythm, type Rhythm } from './rhythm.ts';
import { ENDLESS, isAscending, VALUE } from './rows.ts';
import type { StoredSeries } from './stored.ts';

/** Of the pages that were read to find a series' rhythm, so many are kept for the reader that asked. */
const KEPT_PAGES = 16;

const TEXT = `CASE WHEN q <> 0 THEN coalesce(text, 'Bad') WHEN v IS NULL THEN text END`;
/** A row as a `Sample`. */
const SAMPLE = `{ time: t, value: ${VALUE}, text: ${TEXT} }`;

/** By connection, and only for the series that was scanned last, so that memory does not grow with the fleet. */
const SCANNED = new WeakMap<Queries, { source: ProjectSamples; pages: Set<SamplePage> }>();

/** The samples of one series, straight from their table. Readers get theirs from `storedSamples`. */
export class ProjectSamples implements SampleSource {
  /** Pages aim at this many samples: a query costs about as much as copying them. */
  protected readonly pageSamples: number = 2 ** 17;
  private readonly counts = new Map<string, number>();
  private found: Promise<Reading> | undefined;

  constructor(
    protected readonly sql: Sql,
    protected readonly series: StoredSeries,
    /** Where `table` is read. */
    private readonly queries: Queries = sql,
  ) {}

  /** The page is the caller's to keep or change. */
  async pageAt(time: number): Promise<SamplePage> {
    const scanned = SCANNED.get(this.queries);
    const kept = scanned?.source === this ? pageHolding(scanned.pages, time) : undefined;
    if (kept && scanned!.pages.delete(kept)) return kept;
    const range = await this.pageRange(time);
    const { firstGood, lastGood } = this.series;
    return {
      ...range,
      ...(await this.read(range)),
      before: firstGood !== null && firstGood < range.from ? await this.nearestGood(range.from, 'before') : null,
      after: lastGood !== null && lastGood >= range.to ? await this.nearestGood(range.to, 'after') : null,
    };
  }

  /** M4 (Jugel and others, VLDB 2014), with each column's first bad sample as a fifth point. */
  async reduce(range: TimeRange, columns: number): Promise<Samples> {
    if ((await this.count(range)) <= columns) return this.read(range);
    const rows = `${await this.table(range)} WHERE ${this.within(range)}`;
    const placed = `(SELECT t, v, q, floor((t - (${whole(range.from)})) * $scale::DOUBLE) AS place FROM ${rows})`;
    // Of equal extremes it takes the first, where arg_min would take whichever a thread came upon.
    const picked = await this.queries.all<Sample>(
      `WITH extremes AS (SELECT place, min(v) AS low, max(v) AS high FROM ${placed} GROUP BY place),
       picks AS (
         SELECT unnest([min(t), max(t), min(t) FILTER (v = low), min(t) FILTER (v = high), min(t) FILTER (q <> 0)]) AS t
         FROM ${placed} JOIN extremes USING (place) GROUP BY place)
       SELECT unnest(${SAMPLE}) FROM (FROM ${rows}) SEMI JOIN picks USING (t) ORDER BY t`,
      { scale: columns / (range.to - range.from) },
    );
    return samplesOf(picked);
  }

  neighbour(time: number, side: 'before' | 'after'): Promise<Sample | undefined> {
    return this.nearest(rangeBeside(time, side), side, 'true');
  }

  reading(): Promise<Reading> {
    const { step, maxGap, rollover, goodCount, sampleCount, firstGood } = this.series;
    this.found ??= this.holes().then((holes) => ({
      step,
      holes,
      maxGap: maxGap ?? Infinity,
      rollover,
      allGoodFrom: goodCount === sampleCount ? (firstGood ?? undefined) : undefined,
    }));
    return this.found;
  }

  /** SQL for rows as those of `samples`, with at least all of this series in `range`. */
  protected table(_range: TimeRange): Promise<string> | string {
    return 'samples';
  }

  /** The part of the range in which a line may span a long pause, as far as is known without reading the samples. */
  async spanOfPauses(range: TimeRange): Promise<TimeRange | undefined> {
    return range;
  }

  protected holes(): Promise<Hole[]> {
    return readHoles(this.sql, this.series, () => this.scan());
  }

  protected async scan(): Promise<Rhythm> {
    const pages = new Set<SamplePage>();
    const rhythm = await findRhythm(async (time) => {
      const page = pageHolding(pages, time) ?? (await this.pageAt(time));
      if (pages.size < KEPT_PAGES) pages.add(page);
      return page;
    });
    SCANNED.set(this.queries, { source: this, pages });
    return rhythm;
  }

  protected async read(range: TimeRange): Promise<Samples> {
    const { times, values } = await this.readNumbers(range);
    return this.withTexts(range, times, values);
  }

  protected async readNumbers(range: TimeRange): Promise<{ times: Float64Array; values: Float64Array }> {
    const { kind, goodCount, sampleCount } = this.series;
    const value = kind === 'number' && goodCount === sampleCount ? 'v' : VALUE;
    return this.inTimeOrder(`SELECT t::DOUBLE, ${value} FROM ${await this.table(range)} WHERE ${this.within(range)}`);
  }

  /** The rows are nearly always in order, and checking that is cheaper than sorting. */
  protected async inTimeOrder(query: string): Promise<{ times: Float64Array; values: Float64Array }> {
    let [times, values] = await this.queries.columns(query);
    if (!isAscending(times!)) [times, values] = await this.queries.columns(`${query} ORDER BY t`);
    return { times: times!, values: values! };
  }

  /** For all the samples of `range`, or with `arePicked` for some of them. */
  protected async withTexts(
    range: TimeRange,
    times: Float64Array,
    values: Float64Array,
    arePicked = false,
  ): Promise<Samples> {
    const texts = new Map<number, string>();
    if (this.series.kind === 'text' || values.includes(NaN)) {
      const picked = arePicked ? `AND t IN (${times.filter((_, index) => Number.isNaN(values[index])).join()})` : '';
      const groups = await this.queries.all<{ text: string; times: number[] }>(
        `SELECT ${TEXT} AS text, list(t::DOUBLE) AS times FROM ${await this.table(range)} WHERE ${this.within(range)} AND (v IS NULL OR q <> 0) ${picked} GROUP BY 1`,
      );
      for (const group of groups) for (const time of group.times) texts.set(firstAtOrAfter(times, time), group.text);
    }
    return { times, values, texts };
  }

  /** Cuts the series' span evenly by its mean density, then halves a part for as long as it is crowded. */
  private async pageRange(time: number): Promise<TimeRange> {
    const { firstSample, lastSample, sampleCount } = this.series;
    if (firstSample === null || lastSample === null || sampleCount <= 2 * this.pageSamples) {
      return { from: -Infinity, to: Infinity };
    }
    const inside = Math.min(lastSample, Math.max(firstSample, time));
    let width = 2 ** Math.ceil(Math.log2(((lastSample - firstSample) * this.pageSamples) / sampleCount));
    for (; ; width /= 2) {
      const from = Math.floor(inside / width) * width;
      const to = from + width;
      if ((await this.count({ from, to })) > 4 * this.pageSamples) continue;
      return { from: from <= firstSample ? -Infinity : from, to: to > lastSample ? Infinity : to };
    }
  }

  async count(range: TimeRange): Promise<number> {
    const key = `${range.from} ${range.to}`;
    if (!this.counts.has(key)) {
      this.counts.set(
        key,
        await this.queries.value(`SELECT count(*) FROM ${await this.table(range)} WHERE ${this.within(range)}`),
      );
    }
    return this.counts.get(key)!;
  }

  private async nearestGood(time: number, side: 'before' | 'after'): Promise<GoodSample | null> {
    const sample = await this.nearest(rangeBeside(time, side), side, 'q = 0');
    return sample ? { time: sample.time, value: this.series.kind === 'text' ? sample.text! : sample.value } : null;
  }

  protected async nearest(range: TimeRange, side: 'before' | 'after', condition: string): Promise<Sample | undefined> {
    const { firstSample, lastSample } = this.series;
    if (firstSample === null || lastSample === null || range.to <= firstSample || range.from > lastSample) return;
    const row = await this.queries.value<Sample | null>(
      `SELECT ${side === 'before' ? 'arg_max' : 'arg_min'}(${SAMPLE}, t) FROM ${await this.table(range)} WHERE ${this.within(range)} AND ${condition}`,
    );
    return row ?? undefined;
  }

  /** The numbers are in the text, since DuckDB plans a statement with parameters twice. */
  protected within({ from, to }: TimeRange): string {
    return `series = ${this.series.key} AND t >= ${whole(from)} AND t < ${whole(to)}`;
  }
}

function whole(time: number): number {
  return Math.min(ENDLESS, Math.max(-ENDLESS, Math.ceil(time)));
}

function rangeBeside(time: number, side: 'before' | 'after'): TimeRange {
  return side === 'before' ? { from: -Infinity, to: time } : { from: time, to: Infinity };
}

function pageHolding(pages: Set<SamplePage>, time: number): SamplePage | undefined {
  return [...pages].find(({ from, to }) => from <= time && time < to);
}
