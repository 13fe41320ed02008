import { goodBeside, joinSamples, samplesIn, type Side } from '#core/sample-columns.ts';
import {
  samplesOf,
  type GoodSample,
  type Reading,
  type Sample,
  type SamplePage,
  type SampleSource,
  type Samples,
  type TimeRange,
} from '#core/samples.ts';
import { overlaps, splicedSpans, unionOf } from '#core/spans.ts';
import { nearestGood, once, reducePart } from './sources.ts';

/** What stands in a span: another series, or the series' own samples made bad for this reason. */
export type Inside = SampleSource | string;

/**
 * A series with a span of it replaced. `findEdges` gives the rows, in time order, that start and end the lines on both
 * sides of the span's ends: one at its start, one at its end, and any that lie a millisecond before those. Where a
 * sample has the time of one, the sample stands, unless it is bad and the row is a good sample.
 */
export class SplicedSource implements SampleSource {
  private readonly edges: () => Promise<Sample[]>;
  private readonly goodOutside: Record<Side, () => Promise<GoodSample | null>>;
  /** The span with its edges. */
  private readonly reach: TimeRange;

  constructor(
    private readonly base: SampleSource,
    private readonly span: TimeRange,
    private readonly inside: Inside,
    findEdges: () => Promise<Sample[]>,
  ) {
    this.edges = once(findEdges);
    this.reach = { from: span.from - 1, to: span.to + 1 };
    this.goodOutside = {
      before: once(() => nearestGood(base, span.from, 'before')),
      after: once(() => nearestGood(base, span.to, 'after')),
    };
  }

  async pageAt(time: number): Promise<SamplePage> {
    const { span, inside } = this;
    const page = await this.base.pageAt(time);
    let { from, to } = page;
    let samples: Samples = page;
    if (overlaps(page, this.reach)) {
      let within: Samples;
      if (typeof inside === 'string') within = spoiled(samplesIn(page, span), inside);
      else {
        // Inside the span, a page ends wherever one of either series does.
        const other = await inside.pageAt(Math.min(span.to - 1, Math.max(span.from, time)));
        if (other.from > span.from) from = Math.max(from, other.from);
        if (other.to < span.to) to = Math.min(to, other.to);
        within = samplesIn(other, { from: Math.max(from, span.from), to: Math.min(to, span.to) });
      }
      const before = samplesIn(page, { from, to: Math.min(to, span.from) });
      const after = samplesIn(page, { from: Math.max(from, span.to), to });
      samples = await this.withEdges([before, within, after], { from, to });
    }
    return {
      ...samples,
      from,
      to,
      before: await this.good(from, 'before', goodBeside(page, from, 'before')),
      after: await this.good(to, 'after', goodBeside(page, to, 'after')),
    };
  }

  async reduce(range: TimeRange, columns: number): Promise<Samples> {
    const { base, span, inside } = this;
    if (!overlaps(range, this.reach)) return base.reduce(range, columns);
    const parts = [
      await reducePart(base, range, columns, { from: -Infinity, to: span.from }),
      typeof inside === 'string' ? samplesOf([]) : await reducePart(inside, range, columns, span),
      await reducePart(base, range, columns, { from: span.to, to: Infinity }),
    ];
    return this.withEdges(parts, range);
  }

  async neighbour(time: number, side: Side): Promise<Sample | undefined> {
    const { inside } = this;
    const own = await this.base.neighbour(time, side);
    if (this.isClear(time, side, own)) return own;

    const found: (Sample | undefined)[] = [];
    if (own && !this.holds(own)) found.push(own);
    else if (own && typeof inside === 'string') found.push({ ...own, value: NaN, text: inside });
    if (typeof inside !== 'string') {
      const other = await inside.neighbour(this.nearestInSpan(time), side);
      if (other && this.holds(other)) found.push(other);
    }
    const edges = await this.edges();
    return nearest([...edges.filter(isGoodSample), ...found, ...edges], time, side);
  }

  readonly reading = once(async (): Promise<Reading> => {
    const { span, inside } = this;
    const own = await this.base.reading();
    if (typeof inside === 'string') return { ...own, allGoodFrom: undefined, holes: splicedSpans(own.holes, span, []) };

    const other = await inside.reading();
    // No line is drawn from one series to the other.
    const ends = [span.from, span.to].map((time) => ({ from: time - 1, to: time }));
    const holds = unionOf([...splicedSpans(own.holds ?? [], span, other.step ? [span] : (other.holds ?? [])), ...ends]);
    return {
      ...own,
      allGoodFrom: undefined,
      holes: splicedSpans(own.holes, span, other.holes),
      holds: own.step ? undefined : holds,
    };
  });

  /** The nearest good sample, given that of the base. */
  private async good(time: number, side: Side, own: GoodSample | null): Promise<GoodSample | null> {
    const { inside } = this;
    if (!Number.isFinite(time) || this.isClear(time, side, own)) return own;
    const found = [own && this.holds(own) ? await this.goodOutside[side]() : own];
    if (typeof inside !== 'string') {
      const other = await nearestGood(inside, this.nearestInSpan(time), side);
      if (other && this.holds(other)) found.push(other);
    }
    for (const { time: at, value, text } of (await this.edges()).filter(isGoodSample)) {
      found.push({ time: at, value: text ?? value });
    }
    return nearest(found, time, side) ?? null;
  }

  /** Whether the way from `time` to what was found on one side of it stays clear of the span and its edges. */
  private isClear(time: number, side: Side, found: { time: number } | null | undefined): boolean {
    const way =
      side === 'before'
        ? { from: found?.time ?? -Infinity, to: time }
        : { from: time, to: (found?.time ?? Infinity) + 1 };
    return !overlaps(way, this.reach);
  }

  private holds({ time }: { time: number }): boolean {
    return this.span.from <= time && time < this.span.to;
  }

  private nearestInSpan(time: number): number {
    return Math.min(this.span.to, Math.max(this.span.from, time));
  }

  private async withEdges(parts: Samples[], range: TimeRange): Promise<Samples> {
    const all = joinSamples(parts);
    const pieces: Samples[] = [];
    let from = -Infinity;
    for (const edge of await this.edges()) {
      const { time } = edge;
      if (time < range.from || time >= range.to) continue;
      const there = samplesIn(all, { from: time, to: time + 1 });
      const isOverruled = Number.isNaN(there.values[0]) && isGoodSample(edge);
      const isLogged = there.times.length > 0 && !there.edges?.has(time) && !isOverruled;
      pieces.push(samplesIn(all, { from, to: time }), isLogged ? there : samplesOf([edge]));
      from = time + 1;
    }
    return joinSamples([...pieces, samplesIn(all, { from, to: Infinity })]);
  }
}

function isGoodSample({ value, isEdge }: Sample): boolean {
  return !isEdge && !Number.isNaN(value);
}

function spoiled(samples: Samples, reason: string): Samples {
  const texts = new Map<number, string>();
  for (let index = 0; index < samples.times.length; index++) texts.set(index, reason);
  return { ...samples, values: new Float64Array(samples.times.length).fill(NaN), texts };
}

/** Of those at one time, the first that is no edge, or else the last. */
function nearest<One extends { time: number; isEdge?: boolean }>(
  found: (One | null | undefined)[],
  time: number,
  side: Side,
): One | undefined {
  let best: One | undefined;
  for (const one of found) {
    if (!one || one.time < time !== (side === 'before')) continue;
    const isNearer = !best || (side === 'before' ? one.time > best.time : one.time < best.time);
    if (isNearer || (one.time === best!.time && best!.isEdge)) best = one;
  }
  return best;
}
