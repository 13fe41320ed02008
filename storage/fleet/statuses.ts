import type { Sql } from '../database/sql.ts';

export const STATUSES = ['in-service', 'standby', 'out-of-service'] as const;
export type Status = (typeof STATUSES)[number];

/** By the key of the asset's node, for those that are not in service. */
export async function readStatuses(sql: Sql): Promise<Map<number, Status>> {
  const rows = await sql.all<{ asset: number; status: Status }>('SELECT asset, status FROM asset_statuses');
  return new Map(rows.filter(({ status }) => STATUSES.includes(status)).map(({ asset, status }) => [asset, status]));
}

export async function writeStatus(sql: Sql, asset: number, status: Status): Promise<void> {
  await sql.run('DELETE FROM asset_statuses WHERE asset = $asset', { asset });
  if (status !== 'in-service') await sql.run('INSERT INTO asset_statuses VALUES ($asset, $status)', { asset, status });
}
