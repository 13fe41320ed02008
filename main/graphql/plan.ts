// A query becomes a plan before anything is read, so that a bad argument or too high a cost is refused at once and
// whatever the data. Running the plan reads each relation once for all the instances of its level.

import { GraphQLError } from 'graphql';
import { WeirError } from '#core/errors.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { SeriesReader } from '../series/reader.ts';
import type { Budget } from './budget.ts';
import type { ApiModel } from './model.ts';
import type { Selected } from './selection.ts';

export interface Planning {
  api: ApiModel;
  budget: Budget;
  sql: Sql;
  /** Made when it is first needed. */
  reader(): Promise<SeriesReader>;
}

/** Gives one value of the answer for each item. An object in the answer has the query's keys. */
export type Step<Item> = (items: readonly Item[]) => unknown[] | Promise<unknown[]>;

/** The objects with these fields. `plan` gives the step of each, and the user's mistakes in it get its place. */
export function objectsStep<Item>(fields: Selected[], plan: (field: Selected) => Step<Item>): Step<Item> {
  const steps = fields.map((field): Step<Item> => {
    try {
      // graphql-js fills it in.
      return field.name === '__typename' ? (items) => items.map(() => null) : plan(field);
    } catch (error) {
      throw placed(error, field);
    }
  });
  return async (items) => {
    const objects = items.map(() => Object.create(null) as Record<string, unknown>);
    if (items.length === 0) return objects;
    for (const [at, field] of fields.entries()) {
      try {
        (await steps[at]!(items)).forEach((value, index) => (objects[index]![field.key] = value));
      } catch (error) {
        throw placed(error, field);
      }
    }
    return objects;
  };
}

function placed(error: unknown, { node }: Selected): unknown {
  return error instanceof WeirError && error.code === 'input'
    ? new GraphQLError(error.message, { nodes: node })
    : error;
}

export function each<Item>(value: (item: Item) => unknown): Step<Item> {
  return (items) => items.map(value);
}

/** Runs `step` once, on the lists of all the items together. */
export function listsStep<Item, Inner>(listOf: (item: Item) => readonly Inner[], step: Step<Inner>): Step<Item> {
  return async (items) => {
    const lists = items.map(listOf);
    const values = await step(lists.flat() as Inner[]);
    let end = 0;
    return lists.map(({ length }) => values.slice(end, (end += length)));
  };
}

/** Runs `step` on one of each set of items with the same key. An item that is null gives null. */
export function distinctStep<Item>(keyOf: (item: Item) => string, step: Step<Item>): Step<Item | null | undefined> {
  return async (items) => {
    const places = new Map<string, number>();
    const distinct: Item[] = [];
    const indexes = items.map((item) => {
      if (item === null || item === undefined) return -1;
      const key = keyOf(item);
      if (!places.has(key)) places.set(key, distinct.push(item) - 1);
      return places.get(key)!;
    });
    const values = distinct.length > 0 ? await step(distinct) : [];
    return indexes.map((index) => (index < 0 ? null : values[index]));
  };
}
