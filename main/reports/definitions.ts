// What a report is of: the built-in station report, and those that users save.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { compareNames, didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { pathOf, type Asset } from '#storage/model/hierarchy.ts';
import { deleteSavedReport, readSavedReports, writeSavedReport } from '#storage/reports/saved.ts';
import { name, units } from '../api/fields.ts';
import { LIBRARY_RULES } from '../library/rules.ts';
import { Catalog } from '../series/catalog.ts';

const names = z.array(z.string()).default([]);

export const savedReport = z.object({
  name,
  /** Each with all under it. None stands for the whole plant. */
  assets: names,
  /** Of parameters and roles. With neither these nor `series`, it has the columns of the station report. */
  parameters: names,
  series: names,
  period: z.enum(['day', 'week', 'month', 'year']).default('month'),
  /** The length of a row. Null goes by the length of the period. */
  every: z.enum(['1h', '1d', '1w', '1mo']).nullable().default(null),
  units,
});

/** Assets are held by key, so that they may be renamed. */
export const definition = savedReport.extend({ assets: z.array(z.int()).default([]) });

export type SavedReport = z.output<typeof savedReport>;
export type Definition = z.output<typeof definition>;

const STATION_REPORT: Definition = definition.parse({ name: 'Station report' });

export function isStationReport({ parameters, series }: Definition): boolean {
  return parameters.length + series.length === 0;
}

export async function findDefinition(sql: Sql, wanted: string | undefined): Promise<Definition> {
  if (wanted === undefined || wanted === STATION_REPORT.name) return STATION_REPORT;
  const saved = await readSavedReports(sql);
  const stored = saved.find((report) => report.name === wanted);
  if (!stored) throw await noSuchReport(sql, wanted);
  const found = definition.safeParse(stored).data;
  if (!found) throw new WeirError(`The saved report ${quoted(wanted)} is damaged. Save it again.`);
  return found;
}

/** The built-in one first. A damaged one is listed bare, so that it can still be saved again or removed. */
export async function listReports(sql: Sql): Promise<(SavedReport & { builtIn: boolean })[]> {
  const hierarchy = await readHierarchy(sql);
  const saved = (await readSavedReports(sql))
    .map((stored) => definition.safeParse(stored).data ?? { ...STATION_REPORT, name: stored.name })
    .sort((a, b) => compareNames(a.name, b.name));
  return [STATION_REPORT, ...saved].map((report) => ({
    ...report,
    assets: report.assets.flatMap((key) => hierarchy.withKey(key)?.id ?? []),
    builtIn: report === STATION_REPORT,
  }));
}

/** The names that a report can have columns of. The pump library's need not be attached. */
export function reportableNames({ parameters, links, stored }: Catalog): string[] {
  const all = [
    ...LIBRARY_RULES.map((rule) => rule.name),
    ...[...parameters.values()].filter(({ asset }) => asset !== null).map((parameter) => parameter.name),
    ...links.filter(({ series }) => stored.get(series)?.kind !== 'text').map(({ role }) => role),
  ];
  return [...new Set(all)].sort(compareNames);
}

export async function saveReport(sql: Sql, report: SavedReport): Promise<{ summary: string }> {
  if (report.name === STATION_REPORT.name) {
    throw new WeirError(`${quoted(report.name)} is the built-in report. Choose another name.`);
  }
  const catalog = await Catalog.read(sql);
  const known = reportableNames(catalog);
  const unknown = report.parameters.find((parameter) => !known.includes(parameter));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known) || ' "weir parameters" lists them.';
    throw new WeirError(`No asset has a parameter or role ${quoted(unknown)}.${hint}`);
  }
  const series = catalog.select(report.series);
  const text = series.find((id) => catalog.stored.get(id)?.kind === 'text');
  if (text !== undefined) throw new WeirError(`${quoted(text)} holds text, which has no mean. Leave it out.`);

  const assets = [...new Set(report.assets.map((id) => catalog.hierarchy.find(id).key))];
  const parameters = [...new Set(report.parameters)];
  const replaced = await writeSavedReport(sql, { ...report, assets, parameters, series });
  return { summary: `${replaced ? 'Changed' : 'Saved'} the report ${quoted(report.name)}` };
}

export async function removeReport(sql: Sql, wanted: string): Promise<{ summary: string }> {
  if (await deleteSavedReport(sql, wanted)) return { summary: `Removed the saved report ${quoted(wanted)}` };
  if (wanted === STATION_REPORT.name) throw new WeirError('The station report is built in, and cannot be removed.');
  throw await noSuchReport(sql, wanted);
}

/** After one asset's parameter got a new name. The old one stays for as long as another asset has it. */
export async function followRenamedParameter(
  sql: Sql,
  after: Catalog,
  asset: Asset,
  from: string,
  to: string,
): Promise<void> {
  const above = pathOf(asset).map(({ key }) => key);
  const kept = reportableNames(after).includes(from) ? [from] : [];
  for (const stored of await readSavedReports(sql)) {
    const { assets, parameters } = definition.safeParse(stored).data ?? STATION_REPORT;
    if (!parameters.includes(from) || (assets.length > 0 && !assets.some((key) => above.includes(key)))) continue;
    const renamed = parameters.flatMap((other) => (other === from ? [...kept, to] : other));
    await writeSavedReport(sql, { ...stored, parameters: [...new Set(renamed)] });
  }
}

async function noSuchReport(sql: Sql, wanted: string): Promise<WeirError> {
  const known = [STATION_REPORT, ...(await readSavedReports(sql))].map((report) => report.name);
  return new WeirError(
    `There is no report ${quoted(wanted)}.${didYouMean(wanted, known) || ' "weir reports" lists them.'}`,
  );
}
