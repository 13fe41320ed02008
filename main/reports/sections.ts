// A page of a report: its table, and the notes under it.

import { grouped } from '#core/groups.ts';
import { counted, listed } from '#core/text.ts';
import { DAY, HOUR } from '#core/time/calendar.ts';
import { labelOf, pathOf } from '#storage/model/hierarchy.ts';
import type { Finding } from '../findings/findings.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { isPartial, knownShare, showKnown } from './cells.ts';
import type { Frame } from './columns.ts';
import { correctionLines } from './corrections.ts';
import { measuresOf, type PlannedColumn, type PlannedSection } from './layout.ts';
import { describeInputs, describeMeasure } from './methods.ts';
import type { Row } from './period.ts';
import type { Column, Section } from './report.ts';

export interface Surroundings {
  fleet: Fleet;
  rows: readonly Row[];
  /** "day", "hour" … */
  rowName: string;
  isStationReport: boolean;
  corrections: Frame['corrections'];
  findings: readonly Finding[];
}

export function sectionOf(planned: PlannedSection, columns: Column[], around: Surroundings): Section {
  const { asset } = planned;
  const corrections = correctionLines(
    planned.columns.flatMap(({ key }) => around.corrections.get(key)!),
    around.fleet,
  );
  const assets = new Set([asset, ...planned.columns.map((column) => column.asset)].map(({ id }) => id));
  const findings = around.findings
    .filter((finding) => assets.has(finding.asset))
    .map(
      ({ title, text, dismissed }) =>
        `${text.startsWith(title) ? '' : `${title}. `}${text}${dismissed ? ' (Dismissed.)' : ''}`,
    );
  const shares = [
    ...columns[0]!.cells.map((_, row) => columns.map(({ cells }) => cells[row]!)),
    columns.flatMap(({ total, cells }) => total ?? cells),
  ].map((cells) => cells.reduce((least, { coverage }) => Math.min(least, coverage), 1));

  const notes = [
    { title: 'Method', lines: methods(planned.columns, around) },
    { title: 'Coverage', lines: [...coverage(columns, shares, around), ...unusualDays(around)] },
    { title: 'Corrections', lines: corrections.length > 0 ? corrections : ['None.'] },
    { title: 'Findings', lines: findings.length > 0 || !around.isStationReport ? findings : ['None.'] },
    { title: 'Take care', lines: cautions(planned.columns, columns, around.fleet) },
  ];
  return {
    asset: asset.id || null,
    title: asset.id === '' || labelOf(asset) === asset.id ? labelOf(asset) : `${labelOf(asset)} (${asset.id})`,
    place: pathOf(asset).slice(0, -1).map(labelOf).join(' › '),
    columns,
    known: shares.map((share) => ({ share: knownShare(share), text: showKnown(share) })),
    notes: notes.filter(({ lines }) => lines.length > 0),
    corrections: corrections.length,
    findings: findings.length,
    headline: around.isStationReport ? planned.columns.filter((own) => own.asset === asset).map(({ key }) => key) : [],
  };
}

/** What can make a figure of these columns mislead. */
export function cautions(planned: readonly PlannedColumn[], columns: readonly Column[], fleet: Fleet): string[] {
  const lines = planned.flatMap((column, index) => {
    const { label, cells, total } = columns[index]!;
    const problem = [...cells, total].find((cell) => cell?.problem)?.problem;
    const { leavesOut } = column;
    return [
      ...(problem && !column.isSum ? [`${label} failed: ${problem}`] : []),
      ...(problem && column.isSum ? [`${label} cannot be added up: ${problem}`] : []),
      ...(leavesOut.length > 0 ? [`${label} leaves out ${listed(leavesOut.map(labelOf))}, for want of a figure.`] : []),
      ...measuresOf(column).flatMap((measure) => fleet.figures.doubtsAbout(measure)),
    ];
  });
  return [...new Set(lines)];
}

function methods(columns: readonly PlannedColumn[], { isStationReport }: Surroundings): string[] {
  const own = columns.filter((column) => !column.isSum && measuresOf(column).length > 0);
  const pumpCount = isStationReport ? own.filter(({ name }) => name === 'RuntimeHours').length : 0;
  const alike = grouped(own, (column) => `${column.heading}\n${describeMeasure(measuresOf(column)[0]!)}`);
  const lines = [...alike.values()].map((same) => {
    const measures = same.flatMap(measuresOf);
    const isOnlyWay = own.every((column) => column.heading !== same[0]!.heading || same.includes(column));
    const holders =
      same.length > 1 && same.length === pumpCount && isOnlyWay
        ? ['each pump']
        : same.map(({ group }) => group).filter(Boolean);
    const subject = `${same[0]!.heading}${holders.length > 0 ? ` (${listed(holders, 8)})` : ''}`;
    return `${subject}: ${describeMeasure(measures[0]!)}${describeInputs(measures)}`;
  });
  if (!isStationReport) return lines;

  const pumps = grouped(columns, ({ group }) => group);
  const hasOwnMeter = columns.some(({ asset, name }) => name === 'Volume' && asset.children.length > 0);
  const lacking = [...pumps].filter(([, of]) => !of.some(({ heading }) => heading === 'Volume')).map(([name]) => name);
  const remedy =
    'Link a "flow" or "counter" to the pump, give its station a "level" and an "area", or give it a "designFlow". For a meter of the whole station, attach lib:MeteredVolume or lib:Total to the station as "Volume".';
  return lacking.length > 0 && !hasOwnMeter ? [...lines, `No volume for ${listed(lacking, 8)}. ${remedy}`] : lines;
}

function coverage(columns: readonly Column[], shares: readonly number[], { rowName }: Surroundings): string[] {
  const rows = shares.slice(0, -1);
  const short = rows.filter((share) => share < 1).length;
  const state =
    short === 0
      ? `Every ${rowName} is wholly known.`
      : `${short} of ${counted(rows.length, rowName)} ${short === 1 ? 'is' : 'are'} not wholly known.`;
  const partial = columns.some(({ total }) => total && isPartial(total));
  const uneven = columns.some(({ sumOfRows }) => sumOfRows);
  return [
    partial ? `${state} The totals marked * rest on incomplete data, and the true ones may differ.` : state,
    ...(uneven
      ? [
          `A total is worked out for the whole period at once, so it can differ from the sum of the ${rowName}s: a totalizer's growth across a gap belongs to no single ${rowName}, a draw-down rate is a median, and a station has no figure while one pump has none.`,
        ]
      : []),
  ];
}

function unusualDays({ rows, rowName }: Surroundings): string[] {
  if (rowName !== 'day') return [];
  return rows
    .filter(({ from, to }) => to - from !== DAY)
    .map(({ from, to, label }) => `${label} has ${Number(((to - from) / HOUR).toFixed(2))} hours.`);
}
