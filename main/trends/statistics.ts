// What lies between two cursors.

import { throwIfCancelled } from '#core/errors.ts';
import { goodBeside } from '#core/sample-columns.ts';
import type { Sample, SampleSource, TimeRange } from '#core/samples.ts';
import { valueOn } from '#core/segments.ts';
import { Sum } from '#core/sum.ts';
import { SECOND, parseDuration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { conversion, timesSeconds } from '#core/units.ts';
import { noValueAt, pointValue, type PointValue } from '../series/points.ts';
import type { SeriesReader, StoredView, VirtualView } from '../series/reader.ts';
import { interpolated, segments } from '../series/stream.ts';
import { evaluationGrid, roundTimeBefore } from './step.ts';
import type { TrendRequest } from './trends.ts';

export interface Statistics {
  unit: string | null;
  /** The step or linear value at either end; a script's value then; or that of the period there. */
  atStart: PointValue;
  atEnd: PointValue;
  /** Over the known time of a stored series, and over the points or periods of a virtual one. */
  mean: number | null;
  min: number | null;
  max: number | null;
  /** The known share, from 0 to 1. */
  coverage: number;
  /** The volume of a flow, the energy of a power, or the sum of periods. */
  total: { value: number; unit: string | null } | null;
  /** Of a run status. `duration` is in milliseconds. */
  on: { duration: number; starts: number } | null;
  /** Of a text series: how long it had each value, the longest first. */
  states: { text: string; duration: number }[];
  /** What the figures are of, and the time that those span. */
  basis: TimeRange & { kind: 'samples' | 'points' | 'periods'; count: number; every: string | null };
}

const MOST_STATES = 5;
const INSTANT = parseDuration('1ms');

export async function readStatistics(reader: SeriesReader, request: TrendRequest): Promise<Statistics> {
  const view = await reader.view(request.source, request.units);
  return view.kind === 'stored' ? ofSamples(reader, view, request.range) : ofPoints(reader, view, request);
}

async function ofSamples(reader: SeriesReader, view: StoredView, { from, to }: TimeRange): Promise<Statistics> {
  const { samples, unit, format } = view;
  const area = new Sum();
  const extremes = new Extremes();
  const durations = new Map<string, number>();
  let [count, known, starts] = [0, 0, 0];
  let isOnOff = view.step && unit === null && format === 'number';
  let previous = await goodValueBefore(samples, from);

  for await (const batch of segments(samples, from, to)) {
    throwIfCancelled(reader.job.signal);
    for (const segment of batch) {
      const { time, value, text } = segment;
      if (Number.isNaN(value) || time >= to) continue;
      isOnOff &&= value === 0 || value === 1;
      if (time >= from && !segment.isEdge) {
        count++;
        extremes.add(value);
        if (value > 0 && previous <= 0) starts++;
        previous = value;
      }
      const [start, end] = [Math.max(from, time), Math.min(to, segment.until)];
      if (end <= start) continue;
      const [first, last] = [valueOn(segment, start), valueOn(segment, end)];
      extremes.add(first);
      extremes.add(last);
      known += end - start;
      area.add(((first + last) / 2) * (end - start));
      if (text !== null) durations.set(text, (durations.get(text) ?? 0) + end - start);
    }
  }

  const at = async (time: number): Promise<PointValue> =>
    pointValue(await firstOf(interpolated(samples, Grid.points(time, time, INSTANT, reader.zone))), format);
  const hasNumbers = format === 'number' && known > 0;
  return {
    unit,
    atStart: await at(from),
    atEnd: await at(to),
    mean: hasNumbers ? area.total / known : null,
    ...(format === 'number' ? extremes : new Extremes()),
    coverage: known / (to - from),
    total: hasNumbers ? totalOf(area.total, unit) : null,
    on: hasNumbers && isOnOff ? { duration: area.total, starts } : null,
    states: [...durations]
      .map(([text, duration]) => ({ text, duration }))
      .sort((a, b) => b.duration - a.duration)
      .slice(0, MOST_STATES),
    basis: { kind: 'samples', count, every: null, from, to },
  };
}

/** Of the points on the trend's step that lie in the range, or of the periods that touch it. */
async function ofPoints(reader: SeriesReader, view: VirtualView, request: TrendRequest): Promise<Statistics> {
  const { range } = request;
  const { unit, format, plan } = view;
  const { step, grid } = evaluationGrid(reader, view, request);
  const resolution = reader.resolutionOf(request.resolution);
  const sum = new Sum();
  const extremes = new Extremes();
  let [count, known] = [0, 0];
  for await (const batch of reader.evaluate(view, grid, resolution)) {
    for (const { time, value } of batch) {
      if (time < range.from && !plan.isPeriod) continue;
      count++;
      if (Number.isNaN(value)) continue;
      known++;
      sum.add(value);
      extremes.add(value);
    }
  }

  const at = async (instant: number): Promise<PointValue> => {
    const time = plan.isPeriod ? roundTimeBefore(instant, grid.every, reader.zone) : instant;
    const alone = Grid.points(time, time, grid.every, reader.zone);
    return pointValue(await firstOf(reader.evaluate(view, alone, resolution)), format);
  };
  const span = plan.isPeriod ? grid.span : range;
  const hasNumbers = format === 'number' && known > 0;
  return {
    unit,
    atStart: await at(range.from),
    atEnd: await at(range.to),
    mean: hasNumbers ? sum.total / known : null,
    ...(hasNumbers ? extremes : new Extremes()),
    coverage: plan.isPeriod ? (await reader.coverageOf(view, span))(span) : count && known / count,
    total: hasNumbers && plan.isPeriod && addsUp(unit) ? { value: sum.total, unit } : null,
    on: null,
    states: [],
    basis: { kind: plan.isPeriod ? 'periods' : 'points', count, every: step, ...span },
  };
}

class Extremes {
  min: number | null = null;
  max: number | null = null;

  add(value: number): void {
    if (this.min === null || value < this.min) this.min = value;
    if (this.max === null || value > this.max) this.max = value;
  }
}

/** `area` is in value × milliseconds. */
function totalOf(area: number, unit: string | null): Statistics['total'] {
  const total = unit === null ? undefined : timesSeconds(unit);
  return total && addsUp(total.unit) ? { value: (area * total.factor) / SECOND, unit: total.unit } : null;
}

/** Hours, volumes, energies and counts add up over periods. Rates and shares do not. */
function addsUp(unit: string | null): boolean {
  return unit === null || ['h', 'm3', 'kWh'].some((other) => conversion(unit, other));
}

async function goodValueBefore(source: SampleSource, time: number): Promise<number> {
  const { value } = goodBeside(await source.pageAt(time), time, 'before') ?? {};
  return typeof value === 'number' ? value : NaN;
}

async function firstOf(batches: AsyncIterable<Sample[]>): Promise<Sample> {
  for await (const [point] of batches) if (point) return point;
  return noValueAt(NaN);
}
