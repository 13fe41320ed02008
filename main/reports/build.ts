import { basename } from 'node:path';
import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { capitalised, counted, listed, quoted } from '#core/text.ts';
import { formatHour } from '#core/time/iso.ts';
import { periodLabel, showSpan } from '#core/time/labels.ts';
import { UNIT_SYSTEMS } from '#core/units.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import { findFindings } from '../findings/findings.ts';
import { withSystem } from '../fleet/columns.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { LEGEND, isPartial } from './cells.ts';
import { columnOf, loadColumns, type Frame } from './columns.ts';
import { correctionLines } from './corrections.ts';
import { isStationReport, type Definition } from './definitions.ts';
import { measuresOf, type Layout } from './layout.ts';
import { rowLength, rowsOf, type Row } from './period.ts';
import type { Column, Report } from './report.ts';
import { cautions, sectionOf } from './sections.ts';
import { summaryOf } from './summary.ts';

const ROW_NAMES = { '1h': 'hour', '1d': 'day', '1w': 'week', '1mo': 'month' };
const MOST_ON_COVER = 8;

/** The figures of a report, without its words. */
export interface Worked {
  definition: Definition;
  layout: Layout;
  period: TimeRange;
  rows: Row[];
  frame: Frame;
  /** Those of each section. */
  columns: Column[][];
}

export async function workOut(fleet: Fleet, given: Definition, layout: Layout, period: TimeRange): Promise<Worked> {
  const definition = { ...given, units: [...withSystem(fleet, given.units)] };
  const rows = rowsOf(period, rowLength(definition, period), fleet.zone);
  const planned = layout.sections.flatMap(({ columns }) => columns);
  const corrections = new Map<string, Correction[]>();
  for (const column of planned) {
    const reads = measuresOf(column).flatMap((measure) => measure.reads);
    corrections.set(column.key, await fleet.catalog.corrected.behind(reads, period));
  }
  const reaches = new Map<Correction, TimeRange>();
  for (const correction of [...corrections.values()].flat()) {
    reaches.set(correction, await fleet.catalog.corrected.reachOf(correction));
  }
  const frame = { periods: [...rows, period], units: definition.units, corrections, reaches };
  await loadColumns(fleet, planned, frame);
  const columns = layout.sections.map((section) => section.columns.map((column) => columnOf(fleet, column, frame)));
  return { definition, layout, period, rows, frame, columns };
}

export function refuseEmpty(definition: Definition, { sections, warnings }: Layout): void {
  if (sections.length > 0) return;
  const cause = isStationReport(definition)
    ? 'It needs pumps: assets with a series in the role "run", "amps", "flow" or "counter". Link those first, as in "weir link PROJECT --asset P1 --role run --series P1_RUN".'
    : 'Save it again with other assets or parameters.';
  throw new WeirError([`${quoted(definition.name)} has nothing to show.`, ...warnings, cause].join(' '));
}

/** As a draft, of the project at `path`. */
export async function buildReport(fleet: Fleet, worked: Worked, path: string): Promise<Report> {
  const { definition, layout, period, rows, frame, columns } = worked;
  const { zone } = fleet;
  const every = rowLength(definition, period);
  const rowName = ROW_NAMES[every];
  const ofStations = isStationReport(definition);
  const units = UNIT_SYSTEMS.find((system) => definition.units.includes(system))!;
  const { findings = [], warnings: unchecked = [] } = ofStations ? await findFindings({ ...fleet, units }, period) : {};
  const around = {
    fleet,
    rows,
    rowName,
    isStationReport: ofStations,
    corrections: frame.corrections,
    findings,
  };
  const sections = layout.sections.map((section, index) => sectionOf(section, columns[index]!, around));

  const corrected = new Set([...frame.corrections.values()].flat().map(({ series }) => series));
  const troubles = [...layout.warnings];
  for (const id of corrected) troubles.push(...(await fleet.catalog.corrected.problemsOf(id)));

  const short = sections.filter(({ known }) => known.some(({ share }) => share < 1));
  const partial = columns.flat().flatMap(({ cells }) => cells.filter(isPartial));
  const marked =
    partial.length > 0
      ? `${counted(partial.length, 'figure is', 'figures are')} only partly known, and marked *.`
      : 'Totals that lack some of their time are marked *.';
  const coverage = `Not every ${rowName} is wholly known at ${listed(short.map(({ title }) => title))}. ${marked}`;
  const corrections = correctionLines([...frame.reaches.keys()], fleet);
  const rest = corrections.length - MOST_ON_COVER;
  const more = rest > 0 ? [`And ${counted(rest, 'other')}, under the tables.`] : [];
  const project = basename(path).replace(/\.weir$/i, '');
  return {
    name: definition.name,
    project,
    period,
    periodLabel: periodLabel(period, zone),
    every,
    rows,
    headings: {
      row: capitalised(rowName),
      total: columns.flat().every(({ isAdditive }) => isAdditive) || ofStations ? 'Total' : 'Whole period',
      sumOfRows: `Sum of ${rowName}s`,
    },
    sections,
    summary: summaryOf(sections),
    facts: [
      ['Project', project],
      ['Period', showSpan(period, zone)],
      ['Time zone', `${zone.name}. Days start at ${formatHour(zone.dayStart)}, and follow the clock changes.`],
    ],
    standing: 'Draft',
    legend: LEGEND,
    notes: [
      { title: 'Take care', lines: troubles },
      { title: 'Corrections', lines: [...corrections.slice(0, MOST_ON_COVER), ...more] },
      { title: 'Findings', lines: unchecked },
    ].filter(({ lines }) => lines.length > 0),
    warnings: [
      ...troubles,
      ...new Set(layout.sections.flatMap((section, index) => cautions(section.columns, columns[index]!, fleet))),
      ...(short.length > 0 ? [coverage] : []),
    ],
  };
}
