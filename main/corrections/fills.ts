// The samples that stand in a filled span, where they must be worked out first.

import { WeirError } from '#core/errors.ts';
import { samplesOf, type Hole, type Reading, type Sample, type SampleSource, type TimeRange } from '#core/samples.ts';
import { valueOn } from '#core/segments.ts';
import { clippedTo, unionOf } from '#core/spans.ts';
import { Sum } from '#core/sum.ts';
import { counted, quoted } from '#core/text.ts';
import { SECOND, parseDuration, startOfPeriod } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import type { Zone } from '#core/time/zone.ts';
import { inMemory, nearestGood, stretchAt } from '#storage/corrections/sources.ts';
import type { Evaluator } from '../evaluation/evaluator.ts';
import type { ParameterPlan } from '../parameters/plans.ts';
import { unknownSpans } from '../series/coverage.ts';
import { rawSamples, segments } from '../series/stream.ts';

/** They are all held in memory. */
export const MOST_SAMPLES = 2_000_000;
/** Twenty years. */
export const MOST_HOURS = 175_320;

/** What was pumped or used in a part of the span. NaN where that is not known. */
export interface Amount extends TimeRange {
  amount: number;
}

/** A virtual parameter as the `Series` module sees it. One that reads no series is taken at the times of `base`. */
export async function virtualSamples(
  evaluator: Evaluator,
  { script, reads }: ParameterPlan,
  range: TimeRange,
  base: SampleSource,
): Promise<SampleSource> {
  if ([...reads].some((id) => evaluator.catalog!.stored.has(id))) {
    const { samples, reading } = await evaluator.run({ kind: 'samples', script, range, most: MOST_SAMPLES });
    if (!samples) throw tooMany(script.id);
    return inMemory(samples, reading);
  }
  const edges = new Set(cutsOf(range, '1h', evaluator.zone));
  const logged: number[] = [];
  for await (const batch of rawSamples(base, range.from, range.to)) {
    if (logged.push(...batch.map(({ time }) => time)) > MOST_SAMPLES) throw tooMany(script.id);
  }
  const times = Float64Array.from(new Set([...edges, ...logged])).sort();
  // Where the series has no sample at all, the hours are its samples.
  if (logged.length === 0) edges.clear();
  for (const time of logged) edges.delete(time);
  const { values, texts } = await evaluator.run({ kind: 'points', script, times, untils: undefined, resolution: 1 });
  return inMemory({ times, values, texts, edges }, plainReading((await base.reading()).step, []));
}

/**
 * A period parameter by the hour, and not at all where an input is unknown. An estimate may go by the whole day's
 * data, so the hours of a day that is wholly known are fitted to that day's own figure.
 */
export async function amountsOfPeriods(evaluator: Evaluator, plan: ParameterPlan, span: TimeRange): Promise<Amount[]> {
  const { catalog, zone } = evaluator;
  const gaps: TimeRange[][] = [];
  for (const id of plan.reads) if (catalog!.stored.has(id)) gaps.push(await unknownSpans(catalog!.samples(id), span));
  const unknown = clippedTo(unionOf(gaps.flat()), span);
  const days = between(cutsOf(span, '1d', zone));
  const cuts = [...cutsOf(span, '1h', zone), ...[...days, ...unknown].flatMap(({ from, to }) => [from, to])];

  let gap = 0;
  const hours = between(cuts).map((hour) => {
    if (unknown[gap] && unknown[gap]!.to <= hour.from) gap++;
    return { ...hour, amount: unknown[gap] && unknown[gap]!.from <= hour.from ? NaN : 0 };
  });
  const evaluate = async (periods: TimeRange[]): Promise<Float64Array> => {
    const times = Float64Array.from(periods, ({ from }) => from);
    const untils = Float64Array.from(periods, ({ to }) => to);
    return (await evaluator.run({ kind: 'points', script: plan.script, times, untils, resolution: 1 })).values;
  };
  const known = hours.filter(({ amount }) => amount === 0);
  (await evaluate(known)).forEach((amount, index) => (known[index]!.amount = amount));

  let next = 0;
  (await evaluate(days)).forEach((figure, index) => {
    const first = next;
    while (next < hours.length && hours[next]!.from < days[index]!.to) next++;
    const own = hours.slice(first, next);
    const factor = figure / own.reduce((sum, { amount }) => sum + amount, 0);
    if (Number.isFinite(factor)) for (const hour of own) hour.amount *= factor;
  });
  return hours;
}

/** The area under a rate, in value × seconds, from each of its samples and from each hour to the next. */
export async function amountsOfRate(id: string, rate: SampleSource, span: TimeRange, zone: Zone): Promise<Amount[]> {
  const hours = cutsOf(span, '1h', zone);
  const amounts: Amount[] = [];
  let [reached, hour] = [span.from, 0];
  for await (const batch of segments(rate, span.from, span.to)) {
    for (const segment of batch) {
      const [start, end] = [Math.max(span.from, segment.time), Math.min(span.to, segment.until)];
      if (end <= start || Number.isNaN(segment.value)) continue;
      if (reached < start) amounts.push({ from: reached, to: start, amount: NaN });
      for (reached = start; reached < end;) {
        while (hours[hour]! <= reached) hour++;
        const [from, to] = [reached, Math.min(end, hours[hour]!)];
        const mean = (valueOn(segment, from) + valueOn(segment, to)) / 2;
        amounts.push({ from, to, amount: (mean * (to - from)) / SECOND });
        reached = to;
      }
    }
    if (amounts.length > MOST_SAMPLES) throw tooMany(id);
  }
  return amounts;
}

/** A totalizer that goes on from the reading of `base` where the amounts start. It never runs backwards. */
export async function addedUp(amounts: Amount[], factor: number, base: SampleSource): Promise<SampleSource> {
  const rows: Sample[] = [];
  const holes: Hole[] = [];
  const total = new Sum();
  if (amounts[0]) total.add(await readingAt(base, amounts[0].from));
  const add = (time: number): number => rows.push({ time, value: total.total, text: null });
  for (const { from, to, amount } of amounts) {
    if (Number.isNaN(amount)) continue;
    const reached = rows.at(-1)?.time ?? NaN;
    if (reached < from) holes.push({ from: reached, to: from, reason: NO_ESTIMATE });
    if (reached !== from) add(from);
    total.add(Math.max(0, amount * factor));
    add(to);
  }
  if (rows.length > 0) holes.push({ from: rows.at(-1)!.time, to: Infinity, reason: NO_ESTIMATE });
  return inMemory(samplesOf(rows), plainReading(false, holes));
}

/** The steady rate that gives each amount. */
export function spreadOut(amounts: Amount[], factor: number): SampleSource {
  const rows = amounts.map(({ from, to, amount }) => ({
    time: from,
    value: (amount * factor * SECOND) / (to - from),
    text: Number.isNaN(amount) ? NO_ESTIMATE : null,
  }));
  const end = { from: amounts.at(-1)!.to, to: Infinity, reason: NO_ESTIMATE };
  return inMemory(samplesOf(rows), plainReading(true, [end]));
}

const NO_ESTIMATE = 'The series that fills this span is not known here';

async function readingAt(base: SampleSource, time: number): Promise<number> {
  const stretch = await stretchAt(base, time);
  if (stretch && !Number.isNaN(stretch.value)) return valueOn(stretch, Math.min(time, stretch.until));
  return Number((await nearestGood(base, time, 'before'))?.value ?? 0);
}

function plainReading(step: boolean, holes: Hole[]): Reading {
  return { step, holes, maxGap: Infinity, rollover: null };
}

/** The ends of a span, and the start of each hour or day between them. */
function cutsOf({ from, to }: TimeRange, length: '1h' | '1d', zone: Zone): number[] {
  const every = parseDuration(length);
  const grid = Grid.buckets(startOfPeriod(from, every, zone), to, every, zone);
  if (grid.count > MOST_HOURS) throw new WeirError('An estimate can fill 20 years at most. Correct a shorter span.');
  return [from, ...grid.slice(1, grid.count), to];
}

function between(cuts: number[]): TimeRange[] {
  const times = [...new Set(cuts)].sort((a, b) => a - b);
  return times.slice(1).map((to, index) => ({ from: times[index]!, to }));
}

function tooMany(id: string): WeirError {
  return new WeirError(
    `${quoted(id)} has more than ${counted(MOST_SAMPLES, 'sample')} in the span, which is the limit. Correct it in shorter spans.`,
  );
}
