import { sampleAt, type Sample, type TimeRange } from '#core/samples.ts';
import { addSteps } from '#core/time/calendar.ts';
import type { Draft } from '../api/fields.ts';
import { pointValue, type PointValue, type ValueFormat } from '../series/points.ts';
import type { SeriesReader, StoredView, VirtualView } from '../series/reader.ts';
import { withGaps } from './gaps.ts';
import { reducePoints } from './reduce.ts';
import { evaluationGrid } from './step.ts';

export interface TrendRequest {
  source: string | Draft;
  range: TimeRange;
  pixels: number;
  every?: string;
  resolution?: number;
  units?: string[];
}

export interface TrendLine {
  unit: string | null;
  format: ValueFormat;
  /** A step line holds each value until the next point. A linear one does so only before a gap. */
  step: boolean;
  /** Rising. They include the nearest point on either side of the range, so that the line runs to its edges. */
  times: number[];
  /** From a null to the next point is a gap. */
  values: PointValue[];
  /** Why there is a gap, by index: the reason of a bad sample or a hole, or a run-time error. A script's `None` has no entry. */
  reasons: Record<number, string>;
  /** The indexes of the gaps that are bad samples or run-time errors, rather than missing time. */
  bad: number[];
  /** Whether each point stands for the period of one step that starts there. */
  isPeriod: boolean;
  /** The known share of each period that is not wholly known, by index. */
  coverage: Record<number, number>;
  /** How a virtual parameter was evaluated. An export with these settings has the points that lie in the range. */
  evaluation: { every: string; resolution: number; from: number; to: number } | null;
  warnings: string[];
}

export async function readTrend(reader: SeriesReader, request: TrendRequest): Promise<TrendLine> {
  const series = await reader.view(request.source, request.units);
  const {
    points,
    evaluation,
    coverage = {},
    isMissing,
  } = await (series.kind === 'stored' ? storedPoints(series, request) : computedPoints(reader, series, request));
  const reasons = points.flatMap(({ value, text }, index) =>
    Number.isNaN(value) && text !== null ? [[index, text] as const] : [],
  );
  return {
    unit: series.unit,
    format: series.format,
    step: series.step,
    times: points.map(({ time }) => time),
    values: points.map((point) => pointValue(point, series.format)),
    reasons: Object.fromEntries(reasons),
    bad: reasons.map(([index]) => index).filter((index) => !isMissing?.(points[index]!)),
    isPeriod: series.kind === 'virtual' && series.plan.isPeriod,
    coverage,
    evaluation,
    warnings: reader.warnings,
  };
}

interface Drawn {
  points: Sample[];
  evaluation: TrendLine['evaluation'];
  coverage?: TrendLine['coverage'];
  /** Whether a gap is one that no sample marks. */
  isMissing?: (point: Sample) => boolean;
}

async function storedPoints({ samples }: StoredView, { range, pixels }: TrendRequest): Promise<Drawn> {
  const reduced = await samples.reduce(range, pixels);
  const points = [
    await samples.neighbour(range.from, 'before'),
    ...Array.from(reduced.times, (_, index) => sampleAt(reduced, index)),
    await samples.neighbour(range.to, 'after'),
  ];
  const found = points.filter((point) => point !== undefined);
  const real = new Set(found);
  return {
    points: withGaps(found, await samples.reading(), range, pixels),
    evaluation: null,
    isMissing: (point) => !real.has(point) || point.isEdge === true,
  };
}

async function computedPoints(reader: SeriesReader, series: VirtualView, request: TrendRequest): Promise<Drawn> {
  const { range, pixels } = request;
  const { isPeriod } = series.plan;
  const { step, grid: inRange } = evaluationGrid(reader, series, request);
  const { from: start, every } = inRange;
  const resolution = reader.resolutionOf(request.resolution);
  const reachesEdge = isPeriod || inRange.at(inRange.count - 1) === range.to;
  const grid = reachesEdge ? inRange : reader.gridFor(series, start, inRange.at(inRange.count), every);
  const points = await reducePoints(reader.evaluate(series, grid, resolution), range, pixels);
  const from = start < range.from && !isPeriod ? inRange.at(1) : start;
  const evaluation = { every: step, resolution, from, to: range.to };
  if (!isPeriod) return { points, evaluation };

  const shareOf = await reader.coverageOf(series, grid.span);
  const shares = points.map(({ time }) => shareOf({ from: time, to: addSteps(time, every, 1, reader.zone) }));
  return { points, evaluation, coverage: Object.fromEntries([...shares.entries()].filter(([, share]) => share < 1)) };
}
