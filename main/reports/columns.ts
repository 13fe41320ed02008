// Works out a report's columns. They come from the fleet's figures, which run the scripts that an export runs.

import type { TimeRange } from '#core/samples.ts';
import { overlaps } from '#core/spans.ts';
import { Sum } from '#core/sum.ts';
import { conversion } from '#core/units.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import { labelOf } from '#storage/model/hierarchy.ts';
import { shownAs } from '../fleet/columns.ts';
import type { Want } from '../fleet/figures.ts';
import type { Fleet } from '../fleet/fleet.ts';
import type { Measure } from '../fleet/measures.ts';
import { pointValue, type PointValue } from '../series/points.ts';
import { decimalsFor, isSameValue, printed, type BareCell } from './cells.ts';
import { measuresOf, type PlannedColumn } from './layout.ts';
import { SOME_PUMPS, isAdditive, methodWord } from './methods.ts';
import type { Column } from './report.ts';

export interface Frame {
  /** The rows, and last the whole period. */
  periods: readonly TimeRange[];
  /** Wishes, with a system among them. */
  units: readonly string[];
  /** By the key of a column: those that bear on it in the period. */
  corrections: ReadonlyMap<string, Correction[]>;
  /** The time in which each of those alters figures. */
  reaches: ReadonlyMap<Correction, TimeRange>;
}

export function loadColumns({ figures }: Fleet, columns: readonly PlannedColumn[], frame: Frame): Promise<void> {
  return figures.load(columns.flatMap(measuresOf).map((measure) => wantOf(measure, frame)));
}

/** Of a column that has been loaded. */
export function columnOf(fleet: Fleet, planned: PlannedColumn, frame: Frame): Column {
  const { key, asset, name, group, heading, isSum, leavesOut } = planned;
  const [first] = measuresOf(planned);
  const unit = first ? shownAs(first, frame.units).unit : null;
  const cells = cellsOf(fleet, planned, frame, unit);
  const whole = cells.pop()!;
  const decimals = decimalsFor(
    cells.map(({ value }) => value),
    unit,
  );
  const adds = first !== undefined && isAdditive(first);
  const known = cells.map(({ value }) => value).filter((value) => value !== null);
  const sum = known.length > 0 ? sumOf(known) : null;
  return {
    key,
    asset: asset.id || null,
    parameter: name,
    series: isSum ? null : (first?.series ?? null),
    label: labelFor(planned),
    group,
    heading,
    unit,
    method: leavesOut.length > 0 ? SOME_PUMPS : first ? methodWord(first) : null,
    decimals,
    isAdditive: adds,
    cells: cells.map((cell) => printed(cell, decimals)),
    total: first?.kind === 'moment' ? null : printed(whole, decimals),
    sumOfRows: adds && !isSameValue(sum, whole.value) ? printed({ ...whole, value: sum }, decimals) : null,
  };
}

export function labelFor({ asset, name, isSum }: PlannedColumn): string {
  if (asset.id === '') return name;
  const place = asset.children.length === 0 && asset.parent ? ` at ${labelOf(asset.parent)}` : '';
  return `${labelOf(asset)}${place}, ${name}${isSum ? ' of all pumps' : ''}`;
}

/** As in an export, a parameter that describes no period is read at the time that stamps the row. */
function wantOf(measure: Measure, { periods }: Frame): Want {
  return {
    measure,
    periods: measure.kind === 'moment' ? periods.map(({ from }) => ({ from, to: from + 1 })) : periods,
  };
}

function cellsOf({ figures }: Fleet, planned: PlannedColumn, frame: Frame, unit: string | null): BareCell[] {
  const measures = measuresOf(planned);
  const problem = problemOf(planned);
  if (problem) return frame.periods.map(() => ({ value: null, coverage: 0, corrected: false, problem }));

  const reads = measures.flatMap((measure) => measure.reads);
  const corrections = frame.corrections.get(planned.key)!;
  const parts = measures.map((measure) => {
    const { convert } = shownAs(measure, planned.isSum && unit !== null ? [unit] : frame.units);
    return figures.of(wantOf({ ...measure, reads }, frame)).map(({ from, value, text, coverage }) => ({
      value: value === null ? null : pointValue({ time: from, value: convert(value), text }, measure.format),
      problem: value === null ? text : null,
      coverage,
    }));
  });
  return frame.periods.map((period, index) => {
    const own = parts.map((part) => part[index]!);
    const value = planned.isSum ? sumOf(own.map((part) => part.value)) : own[0]!.value;
    const isEndless = typeof value === 'number' && !Number.isFinite(value);
    return {
      value: isEndless ? null : value,
      coverage: own[0]!.coverage,
      corrected: corrections.some((correction) => overlaps(frame.reaches.get(correction)!, period)),
      problem: isEndless ? `It gives ${value}.` : (own.find((part) => part.problem !== null)?.problem ?? null),
    };
  });
}

function problemOf(planned: PlannedColumn): string | undefined {
  const units = measuresOf(planned).map(({ unit }) => unit);
  const addUp = units.every((unit) => unit === units[0] || (unit && units[0] && conversion(unit, units[0])));
  const broken = planned.parts.find((part) => typeof part === 'string');
  return broken ?? (addUp ? undefined : "The pumps' units differ, so they cannot be added. Give each the same kind.");
}

/** Unknown where any term is. */
function sumOf(values: readonly PointValue[]): number | null {
  const sum = new Sum();
  for (const value of values) {
    if (typeof value !== 'number') return null;
    sum.add(value);
  }
  return sum.total;
}
