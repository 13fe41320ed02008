import type { Sql } from '../database/sql.ts';

export interface SavedMapping {
  externalId: string;
  /** The caller has checked that it compiles. */
  expression: string;
  /** Messages to try it on, as JSON text. */
  samples: string | null;
}

const SELECT = 'SELECT external_id AS externalId, expression, samples FROM mappings';

export function listMappings(sql: Sql): Promise<SavedMapping[]> {
  return sql.all(`${SELECT} ORDER BY external_id`);
}

export function readMapping(sql: Sql, externalId: string): Promise<SavedMapping | undefined> {
  return sql.first(`${SELECT} WHERE external_id = $externalId`, { externalId });
}

/** Makes or replaces it. Without `samples`, those that it had stay. */
export async function saveMapping(
  sql: Sql,
  { externalId, expression, samples }: Omit<SavedMapping, 'samples'> & { samples?: string | null },
): Promise<'created' | 'changed' | 'unchanged'> {
  const earlier = await readMapping(sql, externalId);
  const kept = samples === undefined ? (earlier?.samples ?? null) : samples;
  if (earlier?.expression === expression && earlier.samples === kept) return 'unchanged';
  await removeMapping(sql, externalId);
  await sql.run('INSERT INTO mappings VALUES ($externalId, $expression, $kept)', { externalId, expression, kept });
  return earlier ? 'changed' : 'created';
}

/** Whether there was one. */
export async function removeMapping(sql: Sql, externalId: string): Promise<boolean> {
  return (await sql.run('DELETE FROM mappings WHERE external_id = $externalId', { externalId })) > 0;
}
