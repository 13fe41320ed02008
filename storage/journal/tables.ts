import type { Sql } from '../database/sql.ts';

export interface JournalledTable {
  name: string;
  /** The columns that tell one row from another. */
  identity: string[];
  /** The column that says, in messages, what a row is about. */
  subject: { node: string } | { series: string };
  /** Columns that only record that something else changed. They are restored with their row, but never compared. */
  stamps?: string[];
}

/** Whatever a change does to these tables can be undone. Each is copied whole for a change to it, so none holds samples. */
export const TABLES: JournalledTable[] = [
  { name: 'nodes', identity: ['key'], subject: { node: 'key' }, stamps: ['version', 'last_updated_time'] },
  { name: 'edges', identity: ['key'], subject: { series: 'external_id' }, stamps: ['version', 'last_updated_time'] },
  { name: 'definitions', identity: ['kind', 'id'], subject: { series: 'id' } },
  { name: 'container_rows', identity: ['node', 'container'], subject: { node: 'node' } },
  { name: 'links', identity: ['asset', 'role', 'series'], subject: { node: 'asset' } },
  { name: 'parameters', identity: ['asset', 'name'], subject: { node: 'asset' } },
  { name: 'chosen_units', identity: ['series'], subject: { series: 'series' } },
  { name: 'series_settings', identity: ['series'], subject: { series: 'series' } },
  { name: 'corrections', identity: ['id'], subject: { series: 'series' } },
  { name: 'series_moves', identity: ['id'], subject: { series: 'from_id' } },
  { name: 'scripts', identity: ['key'], subject: { series: 'name' } },
  { name: 'script_versions', identity: ['script', 'version'], subject: { series: 'source' } },
  { name: 'parameter_rules', identity: ['name', 'selector'], subject: { series: 'name' } },
  {
    name: 'dismissals',
    identity: ['asset', 'kind', 'parameter', 'from_time', 'to_time', 'size'],
    subject: { node: 'asset' },
  },
  { name: 'notes', identity: ['id'], subject: { series: 'text' } },
  { name: 'saved_trends', identity: ['name'], subject: { series: 'name' } },
  { name: 'mappings', identity: ['external_id'], subject: { series: 'external_id' } },
  { name: 'saved_reports', identity: ['name'], subject: { series: 'name' } },
  { name: 'issued_reports', identity: ['id'], subject: { series: 'report' } },
  { name: 'settings', identity: ['name'], subject: { series: 'name' } },
  { name: 'limits', identity: ['parameter', 'asset'], subject: { node: 'asset' } },
  { name: 'asset_statuses', identity: ['asset'], subject: { node: 'asset' } },
];

export interface DescribedTable extends JournalledTable {
  columns: string[];
  /** The columns that are no stamps. */
  compared: string[];
}

/** With the columns that it has now, so that a new column needs no code here. */
export async function describeTable(sql: Sql, table: JournalledTable): Promise<DescribedTable> {
  const described = await sql.all<{ column_name: string }>(`DESCRIBE ${table.name}`);
  // The names go into statements, and a project's file may come from anyone.
  const columns = described.map((column) => column.column_name).filter((name) => /^\w+$/.test(name));
  return { ...table, columns, compared: columns.filter((column) => !table.stamps?.includes(column)) };
}

/** The condition that the rows `a` and `b` agree in these columns. */
export function alike(columns: string[], a: string, b: string): string {
  return columns.map((name) => `${a}."${name}"::VARCHAR IS NOT DISTINCT FROM ${b}."${name}"::VARCHAR`).join(' AND ');
}
