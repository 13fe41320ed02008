// From a request to a report, with its place among the earlier issues.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import { periodLabel, showSpan, showTime } from '#core/time/labels.ts';
import { readIssues, type Issue } from '#storage/reports/issued.ts';
import { units } from '../api/fields.ts';
import type { Context } from '../api/route.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { buildReport, refuseEmpty, workOut, type Worked } from './build.ts';
import { findDefinition } from './definitions.ts';
import { titleOf } from './issued/audit.ts';
import { Bases } from './issued/basis.ts';
import { compare, describeChange, describeChanges, hasSameShape, type Change } from './issued/compare.ts';
import { contentsOf, editionsOf, loadContents, type Contents } from './issued/contents.ts';
import { Layouts } from './layout.ts';
import { periodChoice, periodOf } from './period.ts';
import type { Notes, Report } from './report.ts';

const MOST_CHANGES_PRINTED = 12;

export const reportRequest = periodChoice.extend({
  /** Of a saved report. The default is the station report. */
  name: z.string().optional(),
  /** In place of the report's own. */
  units,
});

export interface Prepared {
  report: Report;
  worked: Worked;
  contents: Contents;
  /** Of this report and period, the oldest first. */
  editions: Issue[];
  /** The last of those, if it has these very figures. */
  issuedAs: Issue | undefined;
  /** Since the last of those. */
  changes: Change[];
}

export async function prepare(
  context: Context,
  fleet: Fleet,
  request: z.output<typeof reportRequest>,
): Promise<Prepared> {
  const { sql, zone, extent } = fleet;
  const saved = await findDefinition(sql, request.name);
  const definition = request.units.length > 0 ? { ...saved, units: request.units } : saved;
  if (!extent) throw new WeirError('The project has no samples yet. Import some first.');
  const period = periodOf(request, definition, extent, zone);
  const layout = await (await Layouts.of(fleet)).for(definition);
  refuseEmpty(definition, layout);
  if (definition.series.length === 0 && (period.to <= extent.from || period.from > extent.to)) {
    throw new WeirError(
      `There is no data for ${periodLabel(period, zone)}: it runs from ${showSpan(extent, zone)}. Choose another period, or import that one.`,
    );
  }

  const worked = await workOut(fleet, definition, layout, period);
  const report = await buildReport(fleet, worked, context.project.path);
  const contents = contentsOf(worked, await (await Bases.of(fleet)).for(layout, period));
  const editions = editionsOf(await readIssues(sql), definition.name, period, zone);
  const last = editions.at(-1);
  const then = last && (await loadContents(fleet, last));
  const changes = then ? compare(then, contents) : [];
  const issuedAs = then && changes.length === 0 && hasSameShape(then, contents) ? last : undefined;
  if (changes.length > 0) report.warnings.push(describeChanges(titleOf(last!, zone), changes));

  // Each copy of an issue says the same of the one before it.
  const replaced = issuedAs ? editions.at(-2) : last;
  if (replaced) {
    const since = issuedAs ? compare(await loadContents(fleet, replaced), then!) : changes;
    report.notes.push(changeNotes(`issue ${replaced.edition} of ${showTime(replaced.issuedAt, zone)}`, since));
  }
  return { report, worked, contents, editions, issuedAs, changes };
}

function changeNotes(issue: string, changes: readonly Change[]): Notes {
  const totals = changes.filter(({ isTotal }) => isTotal);
  const printed = (totals.length > 0 ? totals : changes).slice(0, MOST_CHANGES_PRINTED);
  const rest = changes.length - printed.length;
  const lines = [
    ...printed.map(describeChange),
    ...(rest > 0 ? [`${counted(rest, 'other figure')} changed too.`] : []),
  ];
  return { title: `Changes since ${issue}`, lines: lines.length > 0 ? lines : ['None of its figures has changed.'] };
}
