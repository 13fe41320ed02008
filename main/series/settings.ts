import { WeirError } from '#core/errors.ts';
import type { Hole } from '#core/samples.ts';
import { counted, listed, quoted } from '#core/text.ts';
import { parseDuration, usualLength } from '#core/time/calendar.ts';
import { isKnownUnit } from '#core/units.ts';
import type { Sql } from '#storage/database/sql.ts';
import { chooseUnits, forgetUnits } from '#storage/model/units.ts';
import { changeSettings } from '#storage/series/settings.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import { brokenBy } from '../parameters/dependents.ts';
import { Catalog } from './catalog.ts';

/** Null goes back to what the imports say, and what is left out stays. */
export interface SetRequest {
  series: string[];
  unit?: string | null;
  step?: boolean | null;
  maxGap?: string | null;
  continuous?: boolean | null;
  rollover?: number | null;
}

export type SeriesSettings = Pick<StoredSeries, 'id' | 'unit' | 'step' | 'maxGap' | 'continuous' | 'rollover'>;

/** Says how stored series are read, in the caller's transaction. */
export async function setSeries(
  sql: Sql,
  { series: patterns, unit, maxGap, ...change }: SetRequest,
): Promise<{ summary: string; series: SeriesSettings[]; warnings: string[] }> {
  const chosen = selectStored(await Catalog.read(sql), patterns);
  const ids = chosen.map(({ id }) => id);
  const text = chosen.find(({ kind }) => kind === 'text');
  if (text && (change.step === false || typeof change.rollover === 'number')) {
    throw new WeirError(`${quoted(text.id)} holds text, so it can neither be linear nor roll over. Leave it out.`);
  }
  await changeSettings(sql, ids, {
    ...change,
    maxGap: typeof maxGap === 'string' ? usualLength(parseDuration(maxGap)) : maxGap,
  });
  const warnings = unit === undefined ? [] : await setUnit(sql, ids, unit);
  const { stored } = await Catalog.read(sql);
  return {
    summary: `Set how ${listed(ids.map(quoted), 2)} ${ids.length === 1 ? 'is' : 'are'} read: ${inWords({ ...change, unit, maxGap })}`,
    series: ids.map((id) => settingsOf(stored.get(id)!)),
    warnings,
  };
}

/** The settings of stored series, and the holes between their samples. */
export async function describeReading(
  catalog: Catalog,
  patterns: string[],
): Promise<(SeriesSettings & { holes: Hole[] })[]> {
  const described = [];
  for (const series of selectStored(catalog, patterns)) {
    const { holes } = await catalog.rawSamples(series.id).reading();
    described.push({ ...settingsOf(series), holes: holes.filter(({ to }) => to < Infinity) });
  }
  return described;
}

function inWords({ unit, step, maxGap, continuous, rollover }: Omit<SetRequest, 'series'>): string {
  const said = <Value>(value: Value | null | undefined, given: string, reset: string): string[] =>
    value === undefined ? [] : [value === null ? reset : given];
  return [
    ...said(unit, `in ${unit}`, 'unit as imported'),
    ...said(step, step ? 'step' : 'linear', 'step or linear as imported'),
    ...said(maxGap, `max gap ${maxGap}`, 'no max gap'),
    ...said(continuous, continuous ? 'holes joined' : 'holes unknown', 'holes unknown'),
    ...said(rollover, `rollover at ${rollover}`, 'no rollover'),
  ].join(', ');
}

/** Units are set one after another, so a parameter that needs the rest of them meanwhile is only warned of. */
async function setUnit(sql: Sql, ids: string[], unit: string | null): Promise<string[]> {
  const broken = await brokenBy(sql, () =>
    unit === null ? forgetUnits(sql, ids) : chooseUnits(sql, new Map(ids.map((id) => [id, unit]))),
  );
  const warnings = [];
  if (unit !== null && !isKnownUnit(unit)) warnings.push(`Weir shows the unit ${quoted(unit)}, but cannot convert it.`);
  if (broken.size > 0) {
    warnings.push(`${counted(broken.size, 'virtual parameter')} cannot be evaluated now. ${[...broken.values()][0]}`);
  }
  return warnings;
}

/** A wildcard passes over virtual parameters. */
function selectStored(catalog: Catalog, patterns: string[]): StoredSeries[] {
  const selected = patterns.flatMap((pattern) => {
    const ids = catalog.select([pattern]);
    const stored = ids.flatMap((id) => catalog.stored.get(id) ?? []);
    if (stored.length > 0) return stored;
    throw new WeirError(`${quoted(ids[0]!)} is a virtual parameter. Set the stored series that it reads.`);
  });
  return [...new Set(selected)];
}

function settingsOf({ id, unit, step, maxGap, continuous, rollover }: StoredSeries): SeriesSettings {
  return { id, unit, step, maxGap, continuous, rollover };
}
