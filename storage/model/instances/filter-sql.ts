import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Schema } from '../schema/schema.ts';
import type { Filter, PropertyPath } from '../schema/types.ts';
import { referenceSql } from './columns.ts';
import { literalSql } from './literals.ts';
import { Selection, type Typed } from './selection.ts';
import { EXPECTED } from './values.ts';

export const DEEPEST = 40;
const BOUNDS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;
const KINDS = 'and or not matchAll hasData equals in containsAny containsAll range prefix exists nested'.split(' ');

/** A filter as a condition that is never NULL: a test on null is false, so its `not` is true. */
export function filterSql(schema: Schema, selection: Selection, filter: Filter, depth = 0): string {
  const keys = typeof filter === 'object' && filter !== null ? Object.keys(filter) : [];
  if (keys.length !== 1) {
    throw new WeirError('A filter has exactly one key, such as "equals". Join several with "and".');
  }
  if (!KINDS.includes(keys[0]!)) {
    throw new WeirError(`There is no filter ${quoted(keys[0]!)}.${didYouMean(keys[0]!, KINDS)}`);
  }
  if (depth > DEEPEST) throw new WeirError(`A filter is nested more than ${DEEPEST} deep. Flatten it.`);
  const inner = (other: Filter): string => filterSql(schema, selection, other, depth + 1);

  if ('and' in filter) return all(listIn(filter.and, 'and').map(inner));
  if ('or' in filter) return `(${listIn(filter.or, 'or').map(inner).join(' OR ') || 'false'})`;
  if ('not' in filter) return `(NOT ${inner(filter.not)})`;
  if ('matchAll' in filter) return 'true';
  if ('hasData' in filter) {
    const containers = listIn(filter.hasData, 'hasData').flatMap((source) => schema.storedContainers(source));
    return all(containers.map((container) => selection.hasRow(container)));
  }
  if ('nested' in filter) {
    const { sql, type } = propertySql(schema, selection, filter.nested?.scope);
    if (type.type !== 'direct' || type.list) {
      throw new WeirError('The scope of "nested" must be a single direct relation.');
    }
    const far = new Selection('node');
    const targets = far.select([], filterSql(schema, far, filter.nested.filter, depth + 1));
    return `coalesce(${sql} IN (SELECT ${referenceSql('space', '"externalId"')} FROM (${targets})), false)`;
  }
  const { property } = (Object.values(filter)[0] ?? {}) as { property: PropertyPath };
  return `coalesce(${testSql(filter, propertySql(schema, selection, property))}, false)`;
}

function propertySql(schema: Schema, selection: Selection, path: PropertyPath | undefined): Typed {
  const [space, source, identifier] = Array.isArray(path) && path.length <= 3 ? path.map(String) : [];
  if (source !== undefined && identifier === undefined && (space === 'node' || space === 'edge')) {
    return selection.field(source);
  }
  if (space === undefined || source === undefined || identifier === undefined) {
    throw new WeirError(
      'A filter names a property as [node, externalId], [space, container, property] or [space, View/version, property].',
    );
  }
  const [, externalId = source, version] = /^([^/]+)\/(.+)$/s.exec(source) ?? [];
  const stored = schema.storedProperty({ space, externalId, version }, identifier);
  return { sql: selection.value(stored), type: stored.definition.type };
}

function testSql(filter: Filter, { sql, type }: Typed): string {
  const one = (value: unknown): string => literalSql(value, { ...type, list: false });
  const refuse = (name: string): never => {
    throw new WeirError(
      `The filter "${name}" cannot test ${type.list ? 'a list' : EXPECTED[type.type]}. Choose another.`,
    );
  };
  const contains = (value: unknown): string =>
    type.list ? `list_contains(${sql}, ${one(value)})` : `${sql} = ${one(value)}`;
  const containsAny = (values: unknown[]): string => {
    if (listIn(values, 'values').length === 0) return 'false';
    const items = values.map(one).join(', ');
    return type.list ? `list_has_any(${sql}, [${items}])` : `${sql} IN (${items})`;
  };

  if ('equals' in filter) return `${sql} = ${literalSql(filter.equals.value, type)}`;
  if ('in' in filter) return containsAny(filter.in.values);
  if ('containsAny' in filter) return containsAny(filter.containsAny.values);
  if ('containsAll' in filter) {
    return all([`${sql} IS NOT NULL`, ...listIn(filter.containsAll.values, 'values').map(contains)]);
  }
  if ('range' in filter) {
    if (type.list || type.type === 'direct' || type.type === 'json') refuse('range');
    const bounds = Object.entries(BOUNDS).flatMap(([name, sign]) => {
      const bound = filter.range[name as keyof typeof BOUNDS] ?? undefined;
      return bound === undefined ? [] : [`${sql} ${sign} ${one(bound)}`];
    });
    return all([`${sql} IS NOT NULL`, ...bounds]);
  }
  if ('prefix' in filter) {
    const { value } = filter.prefix;
    if (type.list) return `${sql}[1:${listIn(value as unknown[], 'value').length}] = ${literalSql(value, type)}`;
    if (!['text', 'enum', 'timeseries', 'file', 'sequence'].includes(type.type)) refuse('prefix');
    return `starts_with(${sql}, ${one(value)})`;
  }
  return `${sql} IS NOT NULL`;
}

function all(conditions: string[]): string {
  return `(${conditions.join(' AND ') || 'true'})`;
}

function listIn<Item>(items: Item[], name: string): Item[] {
  if (!Array.isArray(items)) throw new WeirError(`In a filter, "${name}" must be a list.`);
  return items;
}
