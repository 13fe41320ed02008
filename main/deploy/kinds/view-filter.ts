import { z } from 'zod';
import { didYouMean, listed } from '#core/text.ts';
import type { Filter } from '#storage/model/schema/types.ts';
import { byShape, fields, list, optional, text, untyped } from '../yaml/fields.ts';
import { Written, toJson, type Value } from '../yaml/values.ts';
import { sourceReference } from './model-fields.ts';

/** A number that is spelled like an id, such as 007, is text. */
const operand = untyped.transform((value: Value) =>
  value instanceof Written && /^0\d/.test(value.text) ? value.text : toJson(value),
);

/** A filter is a mapping with one of these keys. */
export function oneTest<Output>(tests: () => Record<string, z.ZodType>): z.ZodType<Output> {
  return byShape((given) => {
    const known = tests();
    const [name = '', ...others] = Object.keys(given);
    if (Object.hasOwn(known, name) && others.length === 0) return fields({ [name]: known[name]! }) as z.ZodType<Output>;
    const message =
      others.length > 0
        ? 'a filter has one test. Join several with "and".'
        : `this is no filter that Weir knows.${didYouMean(name, Object.keys(known)) || ` Choose from: ${listed(Object.keys(known), 20)}.`}`;
    return z.custom<Output>(() => false, message);
  });
}

export function comparisons(property: z.ZodType): Record<string, z.ZodType> {
  const one = fields({ property, value: operand });
  const many = fields({ property, values: list(operand) });
  const bound = optional(operand);
  return {
    equals: one,
    prefix: one,
    in: many,
    containsAny: many,
    containsAll: many,
    range: fields({ property, gt: bound, gte: bound, lt: bound, lte: bound }),
    exists: fields({ property }),
  };
}

export const viewFilter: z.ZodType<Filter> = oneTest(() => ({
  and: list(viewFilter),
  or: list(viewFilter),
  not: viewFilter,
  matchAll: z.unknown().transform(() => ({})),
  hasData: list(sourceReference),
  nested: fields({ scope: list(text), filter: viewFilter }),
  ...comparisons(list(text)),
}));
