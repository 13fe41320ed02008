import type { Sql } from '../database/sql.ts';

/** What is stored may come from anyone, so the caller checks its shape. */
export interface StoredReport {
  name: string;
  /** The keys of assets. */
  assets: unknown;
  parameters: unknown;
  series: unknown;
  period: string;
  every: string | null;
  units: unknown;
}

export async function readSavedReports(sql: Sql): Promise<StoredReport[]> {
  const rows = await sql.all<{ report: string }>('SELECT to_json(saved) AS report FROM saved_reports saved');
  return rows.map(({ report }) => JSON.parse(report) as StoredReport);
}

/** Gives whether it replaced one of that name. */
export async function writeSavedReport(sql: Sql, report: StoredReport): Promise<boolean> {
  const { name, period, every } = report;
  const replaced = await deleteSavedReport(sql, name);
  await sql.run('INSERT INTO saved_reports VALUES ($name, $assets, $parameters, $series, $period, $every, $units)', {
    name,
    period,
    every,
    assets: JSON.stringify(report.assets),
    parameters: JSON.stringify(report.parameters),
    series: JSON.stringify(report.series),
    units: JSON.stringify(report.units),
  });
  return replaced;
}

/** Gives whether there was one. */
export async function deleteSavedReport(sql: Sql, name: string): Promise<boolean> {
  return (await sql.run('DELETE FROM saved_reports WHERE name = $name', { name })) > 0;
}
