import { WeirError } from '#core/errors.ts';
import { listInstances, type Found, type Relation } from '#storage/graphql/instances.ts';
import type { ResourceKind } from '#storage/graphql/resources.ts';
import { EXTERNAL_ID, SPACE, type Column, type Instance, type Page } from '#storage/graphql/types.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { NodeReference } from '#storage/model/schema/types.ts';
import { choiceOf, countOf, sortOf } from './arguments.ts';
import { Cursors } from './cursors.ts';
import { isMany, type ApiField, type ApiType } from './model.ts';
import { datapointsStep, resourcesStep } from './plan-series.ts';
import { distinctStep, each, listsStep, objectsStep, type Planning, type Step } from './plan.ts';
import { DEFAULT_FIRST } from './schema.ts';
import type { Selected } from './selection.ts';

const RESOURCES = ['timeseries', 'file', 'sequence'];

const named = (fields: Selected[], name: string): Selected[] => fields.filter((field) => field.name === name);
const within = (fields: Selected[], name: string): Selected[] =>
  named(fields, name).flatMap(({ children }) => children);

/** `listT` and `searchT`. */
export function listStep(planning: Planning, type: ApiType, field: Selected): Step<unknown> {
  const pages = pagesOf(planning, type, field);
  return () => pages();
}

export function getStep(planning: Planning, type: ApiType, field: Selected): Step<unknown> {
  const { instance, instances } = field.args as { instance?: NodeReference | null; instances?: NodeReference[] | null };
  if (!instance && !instances) throw new WeirError('Give "instance: {space, externalId}", or a list as "instances".');
  const ids = new Map(
    [instance ?? [], instances ?? []].flat().map((id) => [JSON.stringify([id.space, id.externalId]), id]),
  );
  const args = { first: ids.size, sort: [{ [SPACE.name]: 'ASC' }, { [EXTERNAL_ID.name]: 'ASC' }] };
  const pages = pagesOf(planning, type, { ...field, args });
  return () => pages({ lists: [[...ids.values()]] });
}

/** Plans a field with `items` and `pageInfo`. It gives a page for each origin of the relation. */
function pagesOf(
  planning: Planning,
  type: ApiType,
  field: Selected,
  edges?: ApiType,
): (relation?: Relation) => Promise<unknown[]> {
  const { args, children } = field;
  const sort = sortOf(type, args);
  const order = [field.name, type.name, sort.map(({ column, descending }) => [column.name, descending])];
  const cursors = new Cursors(order, args.after);
  const asked = [...within(children, 'items'), ...within(within(children, 'edges'), 'node')];
  const read = readerOf(planning, type, asked, args, cursors);

  const answer = objectsStep<Page<Found>>(children, ({ name, children: inner }) => {
    if (name === 'pageInfo') return objectsStep(inner, (info) => each((page) => cursors.info(page, info.name)));
    if (name === 'items') return listsStep(({ items }) => items, instancesStep(planning, type, inner));
    const edge = objectsStep<Found>(inner, (one) => {
      if (one.name === 'node') return instancesStep(planning, type, one.children);
      const step = fieldStep(planning, edges!, one);
      return (found) => step(found.map((item) => item.edge!));
    });
    return listsStep(({ items }) => items, edge);
  });
  return async (relation) => answer(await read(relation));
}

function columnsOf(type: ApiType, asked: Selected[]): Column[] {
  return asked.flatMap(({ name }) => type.fields.get(name)?.column ?? []);
}

function readerOf(
  { api, budget, sql }: Planning,
  type: ApiType,
  asked: Selected[],
  args: Selected['args'],
  cursors?: Cursors,
): (relation?: Relation) => Promise<Page<Found>[]> {
  const choice = choiceOf(api, type, args, budget);
  const first = countOf(args, 'first', DEFAULT_FIRST);
  const listing = { instances: type, columns: columnsOf(type, asked), ...choice, sort: sortOf(type, args), first };
  const width = asked.length + 1;
  return async (relation) => {
    const paging = { after: cursors?.after, most: budget.rowsLeft(width) };
    const pages = await listInstances(sql, api.schema, { ...listing, ...paging }, relation);
    budget.spend('values', width * pages.reduce((sum, { items }) => sum + items.length, 0));
    return pages;
  };
}

function instancesStep(planning: Planning, type: ApiType, fields: Selected[]): Step<Instance | undefined> {
  return distinctStep<Instance>(
    idOf,
    objectsStep(fields, (field) => fieldStep(planning, type, field)),
  );
}

function fieldStep(planning: Planning, type: ApiType, selected: Selected): Step<Instance> {
  if (selected.name === type.datapoints) {
    const step = datapointsStep(planning, selected);
    return (items) => step(items.map(({ externalId }) => externalId));
  }
  const field = type.fields.get(selected.name)!;
  const target = planning.api.targetOf(field);
  if (target) return relationStep(planning, field, target, selected);
  const { name, type: valueType } = field.column!;
  if (!RESOURCES.includes(valueType.type)) return each(({ values }) => values.get(name));

  const resources = resourcesStep(planning, valueType.type as ResourceKind, selected.children);
  const step = listsStep<Instance, string | null>(
    ({ values }) => [values.get(name) ?? []].flat() as string[],
    resources,
  );
  return async (items) => {
    const lists = (await step(items)) as unknown[][];
    return items.map(({ values }, at) =>
      values.get(name) === null ? null : valueType.list ? lists[at] : lists[at]![0],
    );
  };
}

function relationStep(planning: Planning, field: ApiField, target: ApiType, selected: Selected): Step<Instance> {
  const { property, column } = field;
  const { children } = selected;
  const edges = planning.api.edgesOf(field);
  const stored = ({ values }: Instance): NodeReference[] =>
    [values.get(column!.name)].flat().filter((reference) => reference !== null) as NodeReference[];
  const relationOf = (origins: readonly Instance[]): Relation => {
    if (property?.kind === 'reverse') return { reverse: property, origins };
    if (property?.kind !== 'edges') return { lists: origins.map(stored) };
    return { edges: property, origins, edgeColumns: edges ? columnsOf(edges, within(children, 'edges')) : [] };
  };
  if (isMany(field)) {
    const pages = pagesOf(planning, target, selected, edges);
    return (origins) => pages(relationOf(origins));
  }

  if (!target.view) {
    const step = distinctStep<NodeReference>(
      idOf,
      objectsStep(children, ({ name }) => each((one) => one[name as 'space'])),
    );
    return (origins) => step(origins.map((origin) => stored(origin)[0]));
  }
  const read = readerOf(planning, target, children, { first: 1 });
  const answer = instancesStep(planning, target, children);
  const firstOf = async (relation: Relation): Promise<unknown[]> =>
    answer((await read(relation)).map(({ items }) => items[0]));
  if (!column) return (origins) => firstOf(relationOf(origins));
  const step = distinctStep<NodeReference>(idOf, (references) => firstOf({ lists: references.map((one) => [one]) }));
  return (origins) => step(origins.map((origin) => stored(origin)[0]));
}
