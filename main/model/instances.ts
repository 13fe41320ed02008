// A view's instances as a table that people filter and edit. Values may come as they were typed.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { counted, didYouMean, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { instancesNamed, readPage, type Instance } from '#storage/model/browse.ts';
import { isDerived } from '#storage/model/instances/batch.ts';
import { RowErrors } from '#storage/model/instances/row-errors.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { readSchema, type Schema } from '#storage/model/schema/schema.ts';
import type { Filter, InstanceKind, NodeReference, PropertyType, ResolvedView } from '#storage/model/schema/types.ts';
import { usualKind } from '#storage/model/view-sql.ts';
import { writeModel, type DeleteCounts, type EdgeWrite } from '#storage/model/write.ts';

export const instanceKind = z.enum(['node', 'edge']);
/** A reference, or a name as in commands: `externalId` or `space:externalId`. */
export const instanceName = z.union([z.string(), z.object({ space: z.string(), externalId: z.string() })]);

export const pageRequest = z.object({
  view: z.string(),
  /** For a view that holds both; by default nodes. */
  kind: instanceKind.optional(),
  /** All must hold. On a list, `=` asks whether it holds the value. A relation's value is a name. */
  where: z
    .array(
      z.object({
        property: z.string(),
        test: z.enum(['=', '!=', '<', '<=', '>', '>=', 'prefix', 'null', 'not null']),
        value: z.unknown().optional(),
      }),
    )
    .default([]),
  search: z.string().optional(),
  sort: z.array(z.object({ property: z.string(), descending: z.boolean().default(false) })).default([]),
  offset: z.int().min(0).default(0),
  limit: z.int().min(0).max(100_000).default(100),
});

export const instanceEdit = z.object({
  view: z.string(),
  kind: instanceKind.optional(),
  /** A new instance needs its space. */
  id: instanceName,
  /** Null clears. Text is converted: a relation is a name, and a list or JSON is JSON text. */
  properties: z.record(z.string(), z.unknown()).default({}),
  /** The version that was read, so that a change made since is not overwritten. 0 for one that must be new. */
  existingVersion: z.int().min(0).optional(),
  type: instanceName.optional(),
  startNode: instanceName.optional(),
  endNode: instanceName.optional(),
});

type Name = z.output<typeof instanceName>;
type Test = z.output<typeof pageRequest>['where'][number];

const BOUNDS = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' } as const;
const OWN_FIELDS = ['space', 'externalId', 'createdTime', 'lastUpdatedTime'];

export async function pageOfInstances(
  sql: Sql,
  request: z.output<typeof pageRequest>,
): Promise<{ view: string; kind: InstanceKind; total: number; items: Instance[] }> {
  const schema = await readSchema(sql);
  const view = schema.findView(request.view);
  const kind = request.kind ?? usualKind(view);
  const tests: Filter[] = [];
  for (const test of request.where) tests.push(await filterOf(sql, schema, fieldOf(view, kind, test.property), test));
  const sort = request.sort.map(({ property, descending }) => ({
    column: fieldOf(view, kind, property).column,
    descending,
  }));
  return {
    view: idOf(view),
    kind,
    ...(await readPage(sql, schema, view, { ...request, kind, filter: { and: tests }, sort })),
  };
}

export async function editInstance(
  sql: Sql,
  edit: z.output<typeof instanceEdit>,
): Promise<NodeReference & { summary: string; warnings: string[] }> {
  const schema = await readSchema(sql);
  const view = schema.findView(edit.view);
  const kind = edit.kind ?? usualKind(view);
  const id = await referenceTo(sql, schema, kind, edit.id);
  const properties: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(edit.properties)) {
    const stored = schema.storedProperty(view, name);
    if (isDerived(stored)) throw new WeirError(`${quoted(name)} follows from the parents. Change "parent" instead.`);
    properties[name] = await about(name, typedValue(sql, schema, name, stored.definition.type, value));
  }
  const instance: Record<string, unknown> = {
    ...id,
    existingVersion: edit.existingVersion,
    sources: [{ source: view, properties }],
  };
  for (const name of ['type', 'startNode', 'endNode'] as const) {
    if (edit[name] !== undefined) instance[name] = await about(name, referenceTo(sql, schema, 'node', edit[name]));
  }
  const { result, warnings } = await writeModel(sql, (model) =>
    model[kind === 'node' ? 'writeNodes' : 'writeEdges']([instance as unknown as EdgeWrite], { convert: true }),
  );
  const names = listed(Object.keys(properties).map(quoted), 3);
  const done =
    result.created > 0 || names === ''
      ? `Added ${quoted(id.externalId)} to ${view.externalId}`
      : `Set ${names} of ${quoted(id.externalId)}`;
  return { ...id, summary: done, warnings };
}

export async function deleteInstances(
  sql: Sql,
  kind: InstanceKind,
  names: Name[],
  subtree: boolean,
): Promise<DeleteCounts & { summary: string }> {
  const schema = await readSchema(sql);
  const ids: NodeReference[] = [];
  for (const name of names) ids.push(await referenceTo(sql, schema, kind, name, { mustExist: true }));
  const { result } = await writeModel(sql, (model) => model.delete(kind, ids, { subtree }));
  const counts = { node: result.nodes, edge: result.edges, link: result.links, 'virtual parameter': result.parameters };
  const parts = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? counted(count, what) : []));
  if (parts.length === 0) {
    throw new WeirError('The node of a series is there as long as the series is. "weir remove" removes a series.');
  }
  return {
    ...result,
    summary: `Deleted ${listed(
      ids.map(({ externalId }) => quoted(externalId)),
      3,
    )} (${listed(parts)})`,
  };
}

/** Notes in an error which property it is about. */
async function about<Value>(property: string, work: Promise<Value>): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof WeirError) || error.code !== 'input') throw error;
    throw RowErrors.about(property, error.message);
  }
}

interface Field {
  path: string[];
  column: string;
  type: PropertyType | undefined;
}

function fieldOf(view: ResolvedView, kind: InstanceKind, name: string): Field {
  const property = view.mapped.find(({ identifier }) => identifier === name);
  if (property) return { path: [view.space, `${view.externalId}/${view.version}`, name], ...property };
  if (name === '_type') return { path: [kind, 'type'], column: name, type: { type: 'direct', list: false } };
  const ends = kind === 'edge' ? ['startNode', 'endNode'] : [];
  if (OWN_FIELDS.includes(name) || ends.includes(name)) {
    return {
      path: [kind, name],
      column: name,
      type: ends.includes(name) ? { type: 'direct', list: false } : undefined,
    };
  }
  const names = [...view.mapped.map(({ identifier }) => identifier), ...OWN_FIELDS, ...ends];
  throw new WeirError(`The view ${quoted(idOf(view))} stores no property ${quoted(name)}.${didYouMean(name, names)}`);
}

async function filterOf(
  sql: Sql,
  schema: Schema,
  { path: property, type }: Field,
  { test, value: given }: Test,
): Promise<Filter> {
  if (test === 'null') return { not: { exists: { property } } };
  if (test === 'not null') return { exists: { property } };
  const value =
    type?.type === 'direct' && typeof given === 'string' ? await referenceTo(sql, schema, 'node', given) : given;
  if (test === 'prefix') return { prefix: { property, value } };
  if (test !== '=' && test !== '!=') return { range: { property, [BOUNDS[test]]: value } };
  const holds = { in: { property, values: [value] } };
  return test === '=' ? holds : { not: holds };
}

async function typedValue(
  sql: Sql,
  schema: Schema,
  name: string,
  { type, list }: PropertyType,
  given: unknown,
): Promise<unknown> {
  let value = given;
  if (typeof given === 'string' && (list || type === 'json')) {
    try {
      value = JSON.parse(
        given.replace(/"(?:\\.|[^"\\])*"|(?<![\d.])-?\d{16,}(?![\d.e])/gi, (token) =>
          list && !token.startsWith('"') ? `"${token}"` : token,
        ),
      );
    } catch {
      throw new WeirError(
        `${quoted(name)} needs ${list ? 'a list as JSON, such as ["a", "b"]' : 'JSON'}, but has ${quoted(given)}.`,
      );
    }
  }
  if (type !== 'direct') return value;
  const resolve = async (item: unknown): Promise<unknown> =>
    typeof item === 'string' && item !== '' ? referenceTo(sql, schema, 'node', item) : item;
  return Array.isArray(value) ? Promise.all(value.map(resolve)) : resolve(value);
}

/** A name without a space must be of something that exists, so that a slip of the finger makes no node. */
async function referenceTo(
  sql: Sql,
  schema: Schema,
  kind: InstanceKind,
  name: Name,
  { mustExist = false } = {},
): Promise<NodeReference> {
  if (typeof name !== 'string') return name;
  const found = await instancesNamed(sql, kind, name);
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    const spaces = found.map(({ space }) => space);
    throw new WeirError(
      `The spaces ${listed(spaces)} each have a ${kind} ${quoted(name)}. Name one, as in ${quoted(`${spaces[0]}:${name}`)}.`,
    );
  }
  const [, space = '', externalId = ''] = /^([^:]+):(.+)$/s.exec(name) ?? [];
  if (schema.space(space) && !mustExist) return { space, externalId };
  throw new WeirError(
    `There is no ${kind} ${quoted(name)}.${mustExist ? '' : ' To make it, name it with its space, as SPACE:ID.'}`,
  );
}
