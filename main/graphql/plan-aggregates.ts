import { WeirError } from '#core/errors.ts';
import { aggregateInstances, type Group, type Measure } from '#storage/graphql/aggregates.ts';
import type { Column, Page } from '#storage/graphql/types.ts';
import { choiceOf, countOf, groupingOf } from './arguments.ts';
import { Cursors } from './cursors.ts';
import type { ApiType } from './model.ts';
import { each, listsStep, objectsStep, type Planning, type Step } from './plan.ts';
import { scalarOf } from './scalars.ts';
import { DEFAULT_FIRST } from './schema.ts';
import type { Selected } from './selection.ts';

type Bin = Record<string, number>;

export function aggregateStep(
  { api, budget, sql }: Planning,
  type: ApiType,
  { name, args, children }: Selected,
): Step<unknown> {
  const choice = choiceOf(api, type, args, budget);
  const grouping = groupingOf(type, args);
  const first = countOf(args, 'first', DEFAULT_FIRST);
  const cursors = new Cursors([name, grouping.map(([key]) => key)], args.after);
  const measures: Measure[] = [];

  function measureStep({ name: kind, args: { interval } }: Selected, field: Selected): Step<Group> {
    const column = type.fields.get(field.name)!.column!;
    const at = measures.push({ kind, column, interval } as Measure) - 1;
    if (kind !== 'histogram') return each((group) => group.measures[at]);
    if (!((interval as number) > 0)) throw new WeirError('The "interval" of a histogram must be above 0.');
    budget.spend('lookUps');
    const binsOf = (group: Group): Bin[] => (group.measures[at] ?? []) as Bin[];
    const step = listsStep(
      binsOf,
      objectsStep<Bin>(field.children, (part) => each((bin) => bin[part.name])),
    );
    return async (groups) => {
      budget.spend(
        'values',
        groups.reduce((sum, group) => sum + binsOf(group).length * field.children.length, 0),
      );
      return (await step(groups)).map((bins) => ((bins as Bin[]).length > 0 ? bins : null));
    };
  }

  const groupOf = ({ values }: Group): object | null =>
    grouping.length === 0
      ? null
      : Object.fromEntries(grouping.map(([key, column], at) => [key, asJson(values[at], column)]));
  const answer = objectsStep<Page<Group>>(children, (part) => {
    if (part.name === 'pageInfo') {
      return objectsStep(part.children, (info) => each((page) => cursors.info(page, info.name)));
    }
    const groups = objectsStep<Group>(part.children, (measure) =>
      measure.name === 'group' ? each(groupOf) : objectsStep(measure.children, (field) => measureStep(measure, field)),
    );
    return listsStep(({ items }) => items, groups);
  });

  return async () => {
    const width = measures.length + grouping.length + 1;
    const paging = { first, after: cursors.after, most: budget.rowsLeft(width) };
    const groupBy = grouping.map(([, column]) => column);
    const page = await aggregateInstances(sql, api.schema, {
      instances: type,
      groupBy,
      measures,
      ...choice,
      ...paging,
    });
    budget.spend('values', width * page.items.length);
    return answer([page]);
  };
}

/** As the field itself would give it. */
function asJson(value: unknown, { type }: Column): unknown {
  return value === null || type.type === 'direct' ? value : scalarOf(type.type).serialize(value);
}
