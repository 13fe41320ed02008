import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import { listOf } from '../../database/json-rows.ts';
import type { Sql } from '../../database/sql.ts';
import { havingView, readRules } from '../../scripts/parameters.ts';
import { countInstances } from '../browse.ts';
import { stampNodes } from '../nodes.ts';
import { refuseBuiltIn, schemaFaults } from './check.ts';
import { EVENTS_SPACE, FILES_SPACE, OWN_SPACE, SERIES_SPACE } from './names.ts';
import { idOf } from './references.ts';
import { readSchema, type Schema } from './schema.ts';

export const DEFINITION_KINDS = { space: 'space', container: 'container', view: 'view', dataModel: 'data model' };
export type DefinitionKind = keyof typeof DEFINITION_KINDS;

/**
 * Deletes definitions of one kind, named as in commands, unless something that stays needs one. Only a container takes
 * data with it: its `rows`. Call it in a transaction, which a refusal must end.
 */
export async function removeDefinitions(
  sql: Sql,
  kind: DefinitionKind,
  names: readonly string[],
): Promise<{ ids: string[]; rows: number }> {
  const before = await readSchema(sql);
  const ids: string[] = [];
  for (const name of names) ids.push(await removableId(sql, before, kind, name));
  await sql.run('DELETE FROM definitions WHERE kind = $kind AND list_contains($ids, id)', { kind, ids });

  const known = new Set(schemaFaults(before).map((fault) => `${fault.kind} ${fault.id}`));
  const users = schemaFaults(await readSchema(sql)).filter((fault) => !known.has(`${fault.kind} ${fault.id}`));
  if (users.length > 0) {
    throw new WeirError(
      `The ${DEFINITION_KINDS[kind]} ${listed(ids.map(quoted))} is needed by ${listed(users.map((user) => `the ${user.kind} ${quoted(user.id)}`))}. Delete or change what needs it first.`,
    );
  }
  if (kind !== 'container') return { ids, rows: 0 };
  const rows = 'FROM container_rows WHERE list_contains($ids, container)';
  await stampNodes(sql, await listOf<number>(sql, `SELECT DISTINCT node AS item ${rows}`, { ids }));
  return { ids, rows: await sql.run(`DELETE ${rows}`, { ids }) };
}

async function removableId(sql: Sql, schema: Schema, kind: DefinitionKind, name: string): Promise<string> {
  if (kind === 'space') {
    refuseBuiltIn(schema.requireSpace(name).space);
    if ([OWN_SPACE, SERIES_SPACE, EVENTS_SPACE, FILES_SPACE].includes(name)) {
      throw new WeirError(`The space ${quoted(name)} is part of every project, and cannot be deleted.`);
    }
    for (const instances of ['node', 'edge'] as const) {
      const count = (await countInstances(sql, instances)).get(name);
      if (count) {
        throw new WeirError(
          `The space ${quoted(name)} holds ${counted(count, instances)}. Only an empty one can be deleted.`,
        );
      }
    }
    return name;
  }
  if (kind === 'view') {
    const view = schema.findView(name);
    const rules = (await readRules(sql)).filter(({ having }) => having === havingView(view));
    if (rules.length > 0) {
      throw new WeirError(
        `${listed(rules.map((rule) => quoted(rule.name)))} is attached by the view ${quoted(idOf(view))}. Take that back first, with "weir detach --view".`,
      );
    }
  }
  const found =
    kind === 'container'
      ? schema.findContainer(name)
      : kind === 'view'
        ? schema.findView(name)
        : schema.findDataModel(name);
  refuseBuiltIn(found.space);
  return idOf(found);
}
