// What a correction would do, before it is accepted.

import type { TimeRange } from '#core/samples.ts';
import { types } from '#lang/inferno/index.ts';
import type { ProposedCorrection } from '#storage/corrections/corrections.ts';
import type { Context } from '../api/route.ts';
import type { Catalog } from '../series/catalog.ts';
import { withReaderOf, type SeriesReader } from '../series/reader.ts';
import { readStatistics, type Statistics } from '../trends/statistics.ts';
import { readTrend, type TrendLine } from '../trends/trends.ts';
import { tryCorrection, type Trial } from './correct.ts';
import { isTotalizer } from './totalizer.ts';

/** The series over the span, in its own unit. */
export interface SpanFigures extends Pick<Statistics, 'unit' | 'mean' | 'min' | 'max' | 'coverage' | 'total' | 'on'> {
  /** What it counted, if it is a totalizer. */
  increase: number | null;
  /** Over the span and as much again around it. */
  line: TrendLine;
}

export interface Effect extends Omit<Trial, 'catalog'> {
  /** What the lines span. */
  range: TimeRange;
  before: SpanFigures;
  after: SpanFigures;
}

export async function effectOf(
  catalog: Catalog,
  proposed: ProposedCorrection,
  pixels: number,
  context: Context,
): Promise<Effect> {
  const { catalog: corrected, ...trial } = await tryCorrection(catalog, proposed, context);
  const { series: source, from, to } = proposed;
  const margin = Math.ceil((to - from) / 2);
  const range = { from: from - margin, to: to + margin };
  const figuresIn = (state: Catalog): Promise<SpanFigures> =>
    withReaderOf(state, context, async (reader) => {
      const { unit, mean, min, max, coverage, total, on } = await readStatistics(reader, {
        source,
        pixels,
        range: { from, to },
      });
      const increase = isTotalizer(state, source) ? await increaseOf(reader, source, proposed) : null;
      const line = await readTrend(reader, { source, range, pixels });
      return { unit, mean, min, max, coverage, total, on, increase, line };
    });
  return { ...trial, range, before: await figuresIn(catalog), after: await figuresIn(corrected) };
}

async function increaseOf(reader: SeriesReader, id: string, { from, to }: TimeRange): Promise<number | null> {
  const counter = { type: types.series(types.double), value: { kind: 'stored', id, holds: 'number' } as const };
  const script = { id, source: 'Series.increase counter ?now ?until', inputs: new Map([['counter', counter]]) };
  const [times, untils] = [Float64Array.of(from), Float64Array.of(to)];
  const [value] = (await reader.run({ kind: 'points', script, times, untils, resolution: 1 })).values;
  return Number.isNaN(value) ? null : value!;
}
