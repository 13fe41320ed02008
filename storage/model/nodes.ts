import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import type { NodeReference } from './schema/types.ts';

export type { NodeReference };

export const LONGEST_ID = 255;

/** One text for a reference, to key a Map with. A space never holds a colon. */
export function fullId({ space, externalId }: NodeReference): string {
  return `${space}:${externalId}`;
}

/** Why `externalId` cannot name a node, if it cannot. */
export function idFault(externalId: string): string | undefined {
  if (externalId === '') return 'An id cannot be empty.';
  if (externalId.length <= LONGEST_ID || [...externalId].length <= LONGEST_ID) return undefined;
  return `The id ${quoted(externalId)} is longer than ${LONGEST_ID} characters. Shorten it.`;
}

/** Gives the next version to nodes and edges that were changed outside a model write, as by an undo. */
export async function stampNodes(sql: Sql, changed: Iterable<number>): Promise<void> {
  const values = { keys: [...changed], now: Date.now() };
  for (const table of ['nodes', 'edges']) {
    await sql.run(
      `UPDATE ${table} SET version = version + 1, last_updated_time = $now WHERE key IN (SELECT unnest($keys::INTEGER[]))`,
      values,
    );
  }
}
