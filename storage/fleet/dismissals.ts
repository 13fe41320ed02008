import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';

/** What tells one finding from another. */
export interface FindingKey {
  /** The key of the asset's node. */
  asset: number;
  kind: string;
  parameter: string;
}

/** The time that a finding covered when it was dismissed, and how bad it was. */
export interface Dismissal extends FindingKey, TimeRange {
  size: number;
}

export function readDismissals(sql: Sql): Promise<Dismissal[]> {
  return sql.all('SELECT asset, kind, parameter, from_time AS "from", to_time AS "to", size FROM dismissals');
}

export async function addDismissal(sql: Sql, { asset, kind, parameter, from, to, size }: Dismissal): Promise<void> {
  await sql.run('INSERT INTO dismissals VALUES ($asset, $kind, $parameter, $from, $to, $size)', {
    asset,
    kind,
    parameter,
    from,
    to,
    size,
  });
}

export async function deleteDismissals(sql: Sql, { asset, kind, parameter }: FindingKey): Promise<void> {
  await sql.run('DELETE FROM dismissals WHERE asset = $asset AND kind = $kind AND parameter = $parameter', {
    asset,
    kind,
    parameter,
  });
}
