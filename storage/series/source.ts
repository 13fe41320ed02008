import {
  firstAtOrAfter,
  samplesOf,
  type GoodSample,
  type Reading,
  type Sample,
  type SamplePage,
  type SampleSource,
  type Samples,
  type TimeRange,
} from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';
import { readHoles } from './holes.ts';
import { findRhythm, type Rhythm } from './rhythm.ts';
import type { StoredSeries } from './stored.ts';

/** Pages aim at this many samples: a query costs about as much as copying them. */
const PAGE_SAMPLES = 2 ** 17;
/** Of the pages that were read to find a series' rhythm, so many are kept for the reader that asked. */
const KEPT_PAGES = 16;
/** Beyond any time that JavaScript can hold, and still a whole number for SQL. */
const ENDLESS = Number.MAX_SAFE_INTEGER;

const VALUE = `CASE WHEN q = 0 THEN coalesce(v, 0) ELSE 'nan'::DOUBLE END`;
const TEXT = `CASE WHEN q <> 0 THEN coalesce(text, 'Bad') WHEN v IS NULL THEN text END`;
/** A row as a `Sample`. */
const SAMPLE = `{ time: t, value: ${VALUE}, text: ${TEXT} }`;
const IN_RANGE = 'series = $series AND t >= $from AND t < $to';

/** By connection, and only for the series that was scanned last, so that memory does not grow with the fleet. */
const SCANNED = new WeakMap<Sql, { source: ProjectSamples; pages: Set<SamplePage> }>();

/** The one path by which the samples of a project are read. */
export class ProjectSamples implements SampleSource {
  private readonly counts = new Map<string, number>();
  private found: Promise<Reading> | undefined;

  constructor(
    private readonly sql: Sql,
    private readonly series: StoredSeries,
  ) {}

  /** The page is the caller's to keep or change. */
  async pageAt(time: number): Promise<SamplePage> {
    const scanned = SCANNED.get(this.sql);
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
    const picked = await this.sql.all<Sample>(
      `WITH picks AS (
         SELECT unnest([min(t), max(t), arg_min(t, v), arg_max(t, v), min(t) FILTER (q <> 0)]) AS t
         FROM samples WHERE ${IN_RANGE} GROUP BY floor((t - $from) * $scale::DOUBLE))
       SELECT unnest(${SAMPLE}) FROM samples SEMI JOIN picks USING (t) WHERE ${IN_RANGE} ORDER BY t`,
      { ...this.bounds(range), scale: columns / (range.to - range.from) },
    );
    return samplesOf(picked);
  }

  neighbour(time: number, side: 'before' | 'after'): Promise<Sample | undefined> {
    return this.nearest(time, side, 'true');
  }

  reading(): Promise<Reading> {
    const { step, maxGap, rollover, goodCount, sampleCount } = this.series;
    this.found ??= readHoles(this.sql, this.series, () => this.scan()).then((holes) => ({
      step,
      holes,
      maxGap: maxGap ?? Infinity,
      rollover,
      isAllGood: goodCount === sampleCount,
    }));
    return this.found;
  }

  private async scan(): Promise<Rhythm> {
    const pages = new Set<SamplePage>();
    const rhythm = await findRhythm(async (time) => {
      const page = pageHolding(pages, time) ?? (await this.pageAt(time));
      if (pages.size < KEPT_PAGES) pages.add(page);
      return page;
    });
    SCANNED.set(this.sql, { source: this, pages });
    return rhythm;
  }

  private async read(range: TimeRange): Promise<Samples> {
    const bounds = this.bounds(range);
    const query = `SELECT t::DOUBLE, ${VALUE} FROM samples WHERE ${IN_RANGE}`;
    let [times, values] = (await this.sql.columns(query, bounds)) as [Float64Array, Float64Array];
    // The rows are nearly always in order, and checking that is cheaper than sorting.
    if (!isAscending(times)) {
      [times, values] = (await this.sql.columns(`${query} ORDER BY t`, bounds)) as [Float64Array, Float64Array];
    }

    const texts = new Map<number, string>();
    if (this.series.kind === 'text' || values.includes(NaN)) {
      const groups = await this.sql.all<{ text: string; times: number[] }>(
        `SELECT ${TEXT} AS text, list(t::DOUBLE) AS times FROM samples WHERE ${IN_RANGE} AND (v IS NULL OR q <> 0) GROUP BY 1`,
        bounds,
      );
      for (const group of groups) for (const time of group.times) texts.set(firstAtOrAfter(times, time), group.text);
    }
    return { times, values, texts };
  }

  /** Cuts the series' span evenly by its mean density, then halves a part for as long as it is crowded. */
  private async pageRange(time: number): Promise<TimeRange> {
    const { firstSample, lastSample, sampleCount } = this.series;
    if (firstSample === null || lastSample === null || sampleCount <= 2 * PAGE_SAMPLES) {
      return { from: -Infinity, to: Infinity };
    }
    const inside = Math.min(lastSample, Math.max(firstSample, time));
    let width = 2 ** Math.ceil(Math.log2(((lastSample - firstSample) * PAGE_SAMPLES) / sampleCount));
    for (; ; width /= 2) {
      const from = Math.floor(inside / width) * width;
      const to = from + width;
      if ((await this.count({ from, to })) > 4 * PAGE_SAMPLES) continue;
      return { from: from <= firstSample ? -Infinity : from, to: to > lastSample ? Infinity : to };
    }
  }

  private async count(range: TimeRange): Promise<number> {
    const key = `${range.from} ${range.to}`;
    if (!this.counts.has(key)) {
      this.counts.set(key, await this.sql.value(`SELECT count(*) FROM samples WHERE ${IN_RANGE}`, this.bounds(range)));
    }
    return this.counts.get(key)!;
  }

  private async nearestGood(time: number, side: 'before' | 'after'): Promise<GoodSample | null> {
    const sample = await this.nearest(time, side, 'q = 0');
    return sample ? { time: sample.time, value: this.series.kind === 'text' ? sample.text! : sample.value } : null;
  }

  private nearest(time: number, side: 'before' | 'after', condition: string): Promise<Sample | undefined> {
    const range = side === 'before' ? { from: -Infinity, to: time } : { from: time, to: Infinity };
    return this.sql.first(
      `SELECT unnest(${SAMPLE}) FROM samples WHERE ${IN_RANGE} AND ${condition}
       ORDER BY t ${side === 'before' ? 'DESC' : 'ASC'} LIMIT 1`,
      this.bounds(range),
    );
  }

  private bounds({ from, to }: TimeRange): { series: number; from: number; to: number } {
    const whole = (time: number): number => Math.min(ENDLESS, Math.max(-ENDLESS, Math.ceil(time)));
    return { series: this.series.key, from: whole(from), to: whole(to) };
  }
}

function pageHolding(pages: Set<SamplePage>, time: number): SamplePage | undefined {
  return [...pages].find(({ from, to }) => from <= time && time < to);
}

function isAscending(times: Float64Array): boolean {
  for (let index = 1; index < times.length; index++) if (times[index]! < times[index - 1]!) return false;
  return true;
}
