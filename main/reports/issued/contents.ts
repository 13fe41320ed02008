// What is kept of an issued report. This is part of the project's format.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { readContents, type Issue } from '#storage/reports/issued.ts';
import type { Fleet } from '../../fleet/fleet.ts';
import type { Worked } from '../build.ts';
import { definition } from '../definitions.ts';
import { seriesKey } from '../layout.ts';

const range = z.object({ from: z.number(), to: z.number() });

/** One thing that figures rest on. It has a `span` if it comes and goes, and a `state` if it is always there. */
const fact = z.object({
  key: z.string(),
  thing: z.string(),
  span: range.optional(),
  state: z.string().optional(),
  /** Tells two states apart that read alike. */
  digest: z.string().optional(),
});

const column = z.object({
  key: z.string(),
  asset: z.string().nullable(),
  parameter: z.string(),
  label: z.string(),
  unit: z.string().nullable(),
  decimals: z.int().min(0).max(8),
  /** One for each row. The last is missing where the column has no total. */
  values: z.array(z.union([z.number(), z.string(), z.boolean(), z.null()])),
  coverage: z.array(z.number()),
});

const contents = z.object({
  definition,
  /** The last row is the whole period. */
  figures: z.object({ rows: z.array(range.extend({ label: z.string() })), columns: z.array(column) }),
  /** The facts of each source, and the sources of each column by its key. */
  basis: z.object({
    sources: z.array(z.array(fact)),
    columns: z.array(z.tuple([z.string(), z.array(z.int())])),
  }),
});

export type Contents = z.output<typeof contents>;
export type Basis = Contents['basis'];
export type Fact = z.output<typeof fact>;
export type IssuedColumn = z.output<typeof column>;

export const WHOLE_PERIOD = 'whole period';

export function contentsOf(worked: Worked, basis: Basis): Contents {
  const columns = worked.columns.flat().map(({ key, asset, parameter, label, unit, decimals, cells, total }) => {
    const all = total ? [...cells, total] : cells;
    const [values, coverage] = [all.map((cell) => cell.value), all.map((cell) => cell.coverage)];
    return { key, asset, parameter, label, unit, decimals, values, coverage };
  });
  const rows = [...worked.rows, { ...worked.period, label: WHOLE_PERIOD }];
  return { definition: worked.definition, figures: { rows, columns }, basis };
}

/** With the ids that its series have now. */
export async function loadContents({ sql, catalog }: Fleet, { id, report }: Issue): Promise<Contents> {
  const found = contents.safeParse(await readContents(sql, id)).data;
  if (!found) {
    throw new WeirError(
      `The record of an issue of ${quoted(report)} is damaged. "weir withdraw PROJECT ${id}" removes it.`,
    );
  }
  const current = (series: string): string =>
    catalog.has(series) ? series : (catalog.formerIds.get(series) ?? series);
  const keys = new Map(found.definition.series.map((series) => [seriesKey(series), seriesKey(current(series))]));
  found.definition.series = [...new Set(found.definition.series.map(current))];
  for (const own of found.figures.columns) own.key = keys.get(own.key) ?? own.key;
  for (const own of found.basis.columns) own[0] = keys.get(own[0]) ?? own[0];
  return found;
}

/** The same dates, by the hour at which days start now. */
export function periodNow({ from, to, dayStart }: Issue, zone: Zone): TimeRange {
  const then = zone.withDayStart(dayStart);
  const moved = (time: number): number =>
    then.startOfDate(then.dateOf(time)) === time ? zone.startOfDate(then.dateOf(time)) : time;
  return { from: moved(from), to: moved(to) };
}

/** Those of one report and period, the oldest first. */
export function editionsOf(issues: readonly Issue[], report: string, { from, to }: TimeRange, zone: Zone): Issue[] {
  return issues.filter((issue) => {
    const period = periodNow(issue, zone);
    return issue.report === report && period.from === from && period.to === to;
  });
}
