// The rules of a container that can only be judged once all rows are written.

import { quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import { idOf } from '../schema/references.ts';
import type { Schema } from '../schema/schema.ts';
import type { Container } from '../schema/types.ts';
import { propertiesSql } from '../view-sql.ts';
import { jsonIn, valueIn } from './columns.ts';
import { expectation } from './stage.ts';

export interface Rule {
  /** Finds the `node` of each row that breaks it, and a `detail` for the message. */
  query: string;
  says: (detail: string) => string;
  /** The properties that it is about. */
  identifiers: string[];
}

/** The space and id of every node and edge, by key. */
export const INSTANCES =
  '(SELECT key, space, external_id FROM nodes UNION ALL SELECT key, space, external_id FROM edges)';

/** Sizes and enums were checked as each value came, so they are only needed when `isRedefined`. */
export function rulesOf(schema: Schema, container: Container, isRedefined: boolean): Rule[] {
  const name = quoted(idOf(container));
  const rowsOf = (id: string): string => `(FROM container_rows WHERE container = ${sqlText(id)})`;
  const rows = rowsOf(idOf(container));
  const rules: Rule[] = [];
  const adding =
    (identifiers: string[]) =>
    (query: string, says: Rule['says']): number =>
      rules.push({ query, says, identifiers });

  for (const [identifier, { nullable, type }] of Object.entries(container.properties)) {
    const add = adding([identifier]);
    const property = `${quoted(identifier)} of the container ${name}`;
    const value = valueIn('properties', identifier, type);
    const items = `(SELECT node, ${type.list ? `unnest(${value})` : value} AS item FROM ${rows})`;
    const unfit = (detail: string): string => `${property} must be ${expectation(type)}, but has ${quoted(detail)}.`;
    if (!nullable) {
      add(
        `SELECT node, '' AS detail FROM ${rows} WHERE ${jsonIn('properties', identifier)} IS NULL`,
        () => `${property} is required, but has no value. Give it one.`,
      );
    }
    if (type.container) {
      const fit = propertiesSql(schema, 'node', {}, { hasData: [type.container] });
      const isTarget = (nodes: string, id: string): string =>
        `${nodes}.space = item.space AND ${nodes}.${id} = item."externalId"`;
      // A relation to a node that was deleted stays, and breaks nothing.
      add(
        `SELECT node, item.space || ':' || item."externalId" AS detail FROM ${items}
         SEMI JOIN nodes ON ${isTarget('nodes', 'external_id')} ANTI JOIN (${fit}) fit ON ${isTarget('fit', '"externalId"')}`,
        (target) =>
          `${property} refers to ${quoted(target)}, which has no row in ${quoted(idOf(type.container!))}. Write one.`,
      );
    }
    if (!isRedefined) continue;
    if (type.maxListSize !== undefined) {
      add(
        `SELECT node, ${value}::VARCHAR AS detail FROM ${rows} WHERE len(${value}) > ${Number(type.maxListSize)}`,
        unfit,
      );
    }
    if (type.maxTextSize !== undefined && type.type === 'text') {
      add(`SELECT node, item AS detail FROM ${items} WHERE strlen(item) > ${Number(type.maxTextSize)}`, unfit);
    }
    if (type.type === 'enum') {
      add(
        `SELECT node, item AS detail FROM ${items} WHERE item NOT IN (${Object.keys(type.values ?? {})
          .map(sqlText)
          .join(', ')})`,
        unfit,
      );
    }
  }

  for (const [identifier, constraint] of Object.entries(container.constraints ?? {})) {
    const rule = `the constraint ${quoted(identifier)} of the container ${name}`;
    if (constraint.constraintType === 'requires') {
      adding([])(
        `SELECT node, '' AS detail FROM ${rows} ANTI JOIN ${rowsOf(schema.storedContainers(constraint.require)[0]!)} required USING (node)`,
        () => `${rule} requires a row in ${quoted(idOf(constraint.require))} too. Write through a view that maps both.`,
      );
      continue;
    }
    const values = constraint.properties.map((property) => `${jsonIn('properties', property)}::VARCHAR`);
    const group = `PARTITION BY ${[...values, ...(constraint.bySpace ? ['space'] : [])].join(', ')}`;
    adding(constraint.properties)(
      `SELECT node, if(node = min(node) OVER alike, arg_max(external_id, node) OVER alike, arg_min(external_id, node) OVER alike) AS detail
       FROM ${rows} JOIN ${INSTANCES} ON key = node WHERE ${values.map((value) => `${value} IS NOT NULL`).join(' AND ')}
       WINDOW alike AS (${group}) QUALIFY count(*) OVER alike > 1`,
      (other) =>
        `it has the same ${constraint.properties.map(quoted).join(' and ')} as ${quoted(other)}, but ${rule} demands uniqueness. Change one.`,
    );
  }
  return rules;
}
