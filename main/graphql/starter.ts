import { isMany, isNumber, isSortable, storedFields, type ApiModel } from './model.ts';
import { rootName } from './schema.ts';

/** A first query of a model, which shows a list, a relation and an aggregate. */
export function starterQuery(api: ApiModel): string {
  const type =
    api.listed.find((one) => storedFields(one, isNumber).length > 0) ??
    api.listed.find(({ name }) => name === 'CogniteAsset') ??
    api.listed[0]!;
  const plain = storedFields(type, isSortable).filter(
    ({ property, column }) => property && !/^(timeseries|file|sequence)$/.test(column.type.type),
  );
  const numbers = storedFields(type, isNumber).slice(0, 2);
  const shown = new Set([...plain.filter(({ name }) => name === 'name'), ...numbers, ...plain].map(({ name }) => name));
  const relations = [...type.fields.values()].filter((field) => field.property?.source && !isMany(field));
  const relation = relations.find(({ name }) => name === 'parent') ?? relations[0];
  return [
    '{',
    `  ${rootName('list', type)}(first: 10) {`,
    '    items {',
    ...['externalId', ...[...shown].slice(0, 3)].map((name) => `      ${name}`),
    ...(relation ? [`      ${relation.name} { externalId }`] : []),
    '    }',
    '    pageInfo { hasNextPage endCursor }',
    '  }',
    `  ${rootName('aggregate', type)} {`,
    '    items { count { externalId } }',
    '  }',
    '}\n',
  ].join('\n');
}
