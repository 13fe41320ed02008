import type { TimeRange } from '#core/samples.ts';
import type { Status } from '#storage/fleet/statuses.ts';
import { labelOf, pathOf, type Asset } from '#storage/model/hierarchy.ts';
import { LIBRARY_RULES } from '../library/rules.ts';
import { pointValue, type PointValue } from '../series/points.ts';
import {
  ASSET_KINDS,
  describeColumn,
  firstColumns,
  kindOf,
  namesOn,
  refuseUnknownName,
  shownAs,
  withSystem,
  type AssetKind,
  type Column,
} from './columns.ts';
import type { Figure, Want } from './figures.ts';
import type { Fleet } from './fleet.ts';
import { NEARLY_WHOLE, limitIn, runsBeyond, sideOf, type AppliedLimit, type Side } from './limits.ts';
import { choosePeriod, daysOf, periodBefore } from './periods.ts';

export interface Cell {
  series: string;
  /** That of its column, unless it does not convert to that. */
  unit: string | null;
  value: PointValue;
  /** Why it has no value, where a script failed or cannot run. */
  problem: string | null;
  coverage: number;
  /** The value for the period before. */
  before: PointValue;
  /** As a share of `before`. Null unless both periods are all but wholly known. */
  change: number | null;
  /** One for each of the table's days. */
  days: { value: number | null; coverage: number; beyond: Side | null }[];
  limit: AppliedLimit | null;
  /** The side of its limit that it was on for enough days in a row. */
  beyond: Side | null;
}

export interface Row {
  asset: string;
  name: string;
  kind: AssetKind;
  /** The ids from the root down to its parent. */
  above: string[];
  parentName: string | null;
  status: Status;
  /** One for each column. Null where the asset has nothing of that name. */
  cells: (Cell | null)[];
}

export interface FleetTable {
  period: TimeRange;
  before: TimeRange;
  days: TimeRange[];
  columns: Column[];
  rows: Row[];
  warnings: string[];
}

export interface TableRequest extends Partial<TimeRange> {
  kind?: AssetKind;
  under?: string;
  columns?: string[];
  units: string[];
}

export interface Outline {
  /** From the first to the last sample, and the period that is shown until the user chooses one. Null without samples. */
  data: { extent: TimeRange; period: TimeRange } | null;
  /** For each kind of asset: what it has, and the names that are shown first. */
  kinds: Record<AssetKind, { columns: Column[]; first: string[] }>;
}

const LIBRARY_NAMES = new Set(LIBRARY_RULES.map(({ name }) => name));

export async function outlineOf(fleet: Fleet): Promise<Outline> {
  const { extent, zone, catalog } = fleet;
  const describe = async (kind: AssetKind): Promise<Outline['kinds'][AssetKind]> => {
    const assets = catalog.hierarchy.assets.filter((asset) => kindOf(fleet, asset) === kind);
    const columns = [];
    for (const name of namesOn(fleet, assets)) columns.push(await describeColumn(fleet, name));
    return { columns, first: firstColumns(fleet, kind, assets, LIBRARY_NAMES) };
  };
  return {
    data: extent ? { extent, period: choosePeriod({}, extent, zone) } : null,
    kinds: { pump: await describe('pump'), station: await describe('station') },
  };
}

export async function readTable(fleet: Fleet, extent: TimeRange, request: TableRequest): Promise<FleetTable> {
  const { catalog, zone, limits, figures } = fleet;
  const { hierarchy } = catalog;
  const period = choosePeriod(request, extent, zone);
  const before = periodBefore(period, zone);
  const days = daysOf(period, zone);
  const assets = hierarchy
    .inOrder(request.under === undefined ? undefined : hierarchy.find(request.under))
    .filter((asset) => request.kind === undefined || kindOf(fleet, asset) === request.kind);

  const columns: Column[] = [];
  const known = namesOn(fleet, hierarchy.assets);
  for (const name of new Set(request.columns ?? usualColumns(fleet, assets))) {
    refuseUnknownName(name, known, 'The fleet');
    columns.push(await describeColumn(fleet, name, request.units));
  }

  const warnings = new Set<string>();
  const wants: Want[] = [];
  /** Gives a way to make the cell, for when its figures are loaded. */
  async function prepare(asset: Asset, { name, unit }: Column): Promise<() => Cell | null> {
    const measure = await fleet.measures.find(asset, name);
    if (measure === undefined) return () => null;
    if (typeof measure === 'string') return () => brokenCell(catalog.seriesInRole(asset, name)!, unit, measure, days);
    const found = await limits.for(measure);
    if (typeof found === 'string') warnings.add(found);
    // The script knows nothing of statuses, and would take a standby pump for an idle one.
    const isExcused =
      name === 'RuntimeImbalance' && asset.children.some((pump) => limits.statusOf(pump) !== 'in-service');
    const limit = typeof found === 'object' && !isExcused ? found : undefined;
    const want = { measure, periods: [period, before, ...days], extremesIn: limit && days };
    wants.push(want);
    return () =>
      cellOf(want, figures.of(want), limit, [...(unit === null ? [] : [unit]), ...withSystem(fleet, request.units)]);
  }
  const prepared = [];
  for (const asset of assets) {
    const cells = [];
    for (const column of columns) cells.push(await prepare(asset, column));
    prepared.push({ asset, cells });
  }
  await figures.load(wants);
  for (const doubt of wants.flatMap(({ measure }) => figures.doubtsAbout(measure))) warnings.add(doubt);

  const rows = prepared.map(({ asset, cells }): Row => ({
    asset: asset.id,
    name: labelOf(asset),
    kind: kindOf(fleet, asset),
    above: pathOf(asset)
      .slice(0, -1)
      .map(({ id }) => id),
    parentName: asset.parent && labelOf(asset.parent),
    status: limits.statusOf(asset),
    cells: cells.map((make) => make()),
  }));
  return {
    period,
    before,
    days,
    columns,
    rows: rows.filter(({ cells }) => cells.some(Boolean)),
    warnings: [...warnings],
  };
}

function usualColumns(fleet: Fleet, assets: Asset[]): string[] {
  return ASSET_KINDS.flatMap((kind) =>
    firstColumns(
      fleet,
      kind,
      assets.filter((asset) => kindOf(fleet, asset) === kind),
      LIBRARY_NAMES,
    ),
  );
}

function cellOf({ measure }: Want, figures: Figure[], limit: AppliedLimit | undefined, wishes: string[]): Cell {
  const [whole, earlier, ...days] = figures as [Figure, Figure, ...Figure[]];
  const { unit, convert } = shownAs(measure, wishes);
  const numberOf = ({ value }: Figure): number | null =>
    value === null || measure.format === 'text' ? null : convert(value);
  const shown = (figure: Figure): PointValue =>
    figure.value === null
      ? null
      : pointValue({ time: figure.from, value: convert(figure.value), text: figure.text }, measure.format);
  const [value, before] = [shown(whole), shown(earlier)];
  const areWhole = Math.min(whole.coverage, earlier.coverage) >= NEARLY_WHOLE;
  const canCompare = areWhole && typeof value === 'number' && typeof before === 'number' && before !== 0;
  return {
    series: measure.series,
    unit,
    value,
    problem: whole.value === null ? whole.text : null,
    coverage: whole.coverage,
    before,
    change: canCompare ? (value - before) / Math.abs(before) : null,
    days: days.map((day) => ({
      value: numberOf(day),
      coverage: day.coverage,
      beyond: (limit && sideOf(day, limit, measure)) ?? null,
    })),
    limit: (limit && limitIn(limit, unit)) ?? null,
    beyond:
      (limit && (['high', 'low'] as const).find((side) => runsBeyond(days, limit, measure, side).length > 0)) ?? null,
  };
}

function brokenCell(series: string, unit: string | null, problem: string, days: TimeRange[]): Cell {
  const unknown = { value: null, coverage: 0, beyond: null };
  return { series, unit, problem, ...unknown, before: null, change: null, limit: null, days: days.map(() => unknown) };
}
