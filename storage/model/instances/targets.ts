// The nodes that relations, edges and types refer to. They are looked for late, so that the order of rows is free.

import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { catalogUnit } from '#core/units.ts';
import { sqlText } from '../../database/quoting.ts';
import { CORE_SPACE, DESCRIBABLE, UNITS_SPACE } from '../schema/names.ts';
import type { Schema } from '../schema/schema.ts';
import type { Batch } from './batch.ts';
import type { Ledger } from './ledger.ts';
import { ALL_NODES } from './series-sql.ts';

const MISSING = `model_targets ANTI JOIN ${ALL_NODES} known USING (space, external_id)`;

export async function noteTargets(ledger: Ledger, batch: Batch, number: number): Promise<void> {
  const { autoCreateDirectRelations = true, autoCreateStartNodes = false, autoCreateEndNodes = false } = batch;
  const isMadeFor = { type: true, startNode: autoCreateStartNodes, endNode: autoCreateEndNodes };
  for (const [index, { type, target }] of batch.fields.entries()) {
    if (type.type !== 'direct') continue;
    const isMade = typeof target === 'string' ? isMadeFor[target] : autoCreateDirectRelations;
    const reference = type.list ? `unnest(json_extract(f${index}, '$[*]'))::VARCHAR` : `f${index}`;
    const noted = await ledger.sql.run(`
      INSERT INTO model_targets
      SELECT reference ->> 'space' AS space, reference ->> 'externalId', ${isMade} OR space = '${UNITS_SPACE}',
        ${number}, min(row), ${index}, arg_min(external_id, row)
      FROM (SELECT ${reference} AS reference, row, external_id FROM model_rows WHERE f${index} <> 'null') GROUP BY reference`);
    ledger.hasReferred ||= noted > 0;
  }
}

/** Makes bare nodes of the missing targets that may be made. */
export async function makeTargets({ sql, now }: Ledger, schema: Schema): Promise<void> {
  const made = await sql.run(`
    INSERT INTO nodes (key, space, external_id, version, created_time, last_updated_time)
    SELECT nextval('node_keys'), space, external_id, 1, ${now}, ${now} FROM (
      SELECT DISTINCT space, external_id FROM ${MISSING}
      WHERE is_made AND space IN (${schema.spaces.map(({ space }) => sqlText(space)).join(', ')}))`);
  if (made === 0) return;
  const units = await sql.all<{ key: number; id: string }>(
    `SELECT key, external_id AS id FROM nodes ANTI JOIN container_rows ON node = key WHERE space = '${UNITS_SPACE}'`,
  );
  for (const { key, id } of units) {
    const unit = JSON.stringify({ quantity: /^([^:]+):/.exec(id)?.[1], symbol: catalogUnit(id) });
    await sql.run(
      `INSERT INTO container_rows VALUES ($key, '${DESCRIBABLE}', '{}'), ($key, '${CORE_SPACE}:CogniteUnit', $unit)`,
      { key, unit },
    );
  }
}

export async function checkTargets({ sql, batches }: Ledger, schema: Schema): Promise<void> {
  const missing = await sql.first<
    Record<'space' | 'external_id' | 'referrer', string> & Record<'batch' | 'row' | 'field' | 'total', number>
  >(`SELECT *, count(*) OVER () AS total FROM ${MISSING} ORDER BY batch, row, field LIMIT 1`);
  if (!missing) return;
  const { describe, fields } = batches[missing.batch]!;
  const { name, target } = fields[missing.field]!;
  const option =
    { startNode: 'autoCreateStartNodes', endNode: 'autoCreateEndNodes' }[target as string] ??
    'autoCreateDirectRelations';
  const cause = schema.space(missing.space)
    ? `which does not exist. Write that node too, or set ${option}.`
    : `but there is no space ${quoted(missing.space)}. Declare it first.`;
  const more = missing.total > 1 ? ` In all, ${counted(missing.total, 'target')} are missing.` : '';
  throw new WeirError(
    `${describe(missing.row, missing.referrer)}: ${quoted(name)} refers to ${quoted(`${missing.space}:${missing.external_id}`)}, ${cause}${more}`,
  );
}
