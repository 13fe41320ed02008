// From a field's arguments to what storage is asked.

import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import {
  EXTERNAL_ID,
  SPACE,
  type Choice,
  type Column,
  type Condition,
  type Listing,
  type Operator,
  type Search,
} from '#storage/graphql/types.ts';
import type { Budget } from './budget.ts';
import { isText, storedFields, type ApiModel, type ApiType } from './model.ts';

export const MOST_WORDS = 32;
export const MOST_KEYS = 16;

type Given = Record<string, unknown>;

/** Also counts the cost of reading the view with it. */
export function choiceOf(api: ApiModel, type: ApiType, { filter, query, fields }: Given, budget: Budget): Choice {
  const where = filter ? conditionOf(api, type, filter as Given, budget) : undefined;
  budget.spend('lookUps', 1 + (where ? passesOf(where) : 0));
  return {
    where,
    search:
      typeof query === 'string' ? searchOf(type, query, fields as string[] | null | undefined, budget) : undefined,
  };
}

function conditionOf(api: ApiModel, type: ApiType, filter: Given, budget: Budget): Condition {
  budget.spend('conditions');
  const inner = (other: unknown): Condition => conditionOf(api, type, other as Given, budget);
  const given = Object.entries(filter).filter(([key, value]) => value !== null || key === 'isNull');
  const parts = given.flatMap(([key, value]): Condition | Condition[] => {
    if (key === 'and') return (value as Given[]).map(inner);
    if (key === 'or') return { or: (value as Given[]).map(inner) };
    if (key === 'not') return { not: inner(value) };
    if (key === 'isNull') return { isNull: operand(key, value) as boolean };

    const field = storedFields(type).find(({ filterName }) => filterName === key)!;
    const { column } = field;
    const target = column.type.list ? undefined : api.targetOf(field);
    if (target) return { column, target, where: conditionOf(api, target, value as Given, budget) };
    return Object.entries(value as Given).map(([operator, one]) => ({
      column,
      operator: operator as Operator,
      value: operand(operator, one),
    }));
  });
  return parts.length === 1 ? parts[0]! : { and: parts };
}

/** At most this many other views are read to test a condition. */
function passesOf(condition: Condition, isAcross = false): number {
  const sum = (parts: Condition[]): number => parts.reduce((total, part) => total + passesOf(part, isAcross), 0);
  if ('and' in condition) return sum(condition.and);
  if ('or' in condition) return sum(condition.or);
  if ('not' in condition) return sum([condition.not]);
  if ('target' in condition) return Number(isAcross) + passesOf(condition.where, true);
  return Number(isAcross && 'column' in condition && condition.column !== SPACE && condition.column !== EXTERNAL_ID);
}

/** To pass over a null would widen the filter without a word. */
function operand(operator: string, value: unknown): unknown {
  if (value === null) {
    throw new WeirError(`A filter has "${operator}: null". Leave it out, or test with "isNull: true".`);
  }
  return value;
}

function searchOf(type: ApiType, query: string, names: string[] | null | undefined, budget: Budget): Search {
  const words = [...new Set(query.replaceAll('*', '').match(/[\p{L}\p{M}\p{N}_]+/gu))];
  if (words.length > MOST_WORDS) throw new WeirError(`A search takes at most ${MOST_WORDS} words. Leave some out.`);
  budget.spend('conditions', words.length);
  const fields = storedFields(type, isText).filter(({ name, property }) =>
    names?.length ? names.includes(name) : property,
  );
  return { words, columns: fields.map(({ column }) => column) };
}

export function sortOf(type: ApiType, { sort }: Given): Listing['sort'] {
  const keys = ((sort ?? []) as Given[]).flatMap((one) => {
    const given = Object.entries(one).filter(([, direction]) => direction !== null);
    // GraphQL does not keep the order of an object's keys.
    if (given.length > 1) {
      throw new WeirError(
        `The order of ${listed(given.map(([name]) => quoted(name)))} in one object is not defined. Sort by a list, as in [{a: ASC}, {b: DESC}].`,
      );
    }
    return given.map(([name, direction]) => ({
      column: type.fields.get(name)!.column!,
      descending: direction === 'DESC',
    }));
  });
  return withinKeys(keys, 'sort');
}

export function groupingOf(type: ApiType, { groupBy }: Given): [name: string, column: Column][] {
  const names = withinKeys([...new Set((groupBy ?? []) as string[])], 'groupBy');
  return names.map((name) => [name, type.fields.get(name)!.column!]);
}

function withinKeys<Key>(keys: Key[], argument: string): Key[] {
  if (keys.length > MOST_KEYS) throw new WeirError(`"${argument}" takes at most ${MOST_KEYS} fields. Leave some out.`);
  return keys;
}

/** `first` or `limit`. */
export function countOf(args: Given, name: string, fallback: number): number {
  const count = (args[name] ?? fallback) as number;
  if (count < 0) throw new WeirError(`"${name}" is ${count}. Give 0 or more.`);
  return count;
}
