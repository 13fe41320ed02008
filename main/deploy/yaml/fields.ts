// The fields that the kinds' schemas are made of. They take what `parseYaml` gives, and as much as is unambiguous.

import { z } from 'zod';
import { Written, plainScalar, toJson, type Json, type Value } from './values.ts';

export const asText = (value: unknown): unknown => (value instanceof Written ? value.text : value);

/** A number or boolean is read as it is written. */
export const text = z.preprocess(asText, z.string());

export const id = z.preprocess(asText, z.string().min(1, 'must not be empty'));

export const flag = z.preprocess((value) => {
  const word = String(asText(value));
  return /^(true|yes|on)$/i.test(word) ? true : /^(false|no|off)$/i.test(word) ? false : value;
}, z.boolean());

const asNumber = (value: unknown): unknown => {
  const read = typeof value === 'string' ? plainScalar(value) : value;
  return read instanceof Written ? read.value : value;
};

export const number = z.preprocess(asNumber, z.number());
export const whole = z.preprocess(asNumber, z.int());

const present = z.custom<Value>((value) => value !== undefined);

export const json: z.ZodType<Json> = present.transform(toJson);

/** Left as it was read, for a value whose type is known only later. */
export const untyped: z.ZodType<Value> = present;

/** A known field that Weir has no use for. What it holds is dropped unseen, so it may be a secret. */
export const ignored = z
  .unknown()
  .transform(() => undefined)
  .optional();

export function ignoring<const Name extends string>(...names: Name[]): Record<Name, typeof ignored> {
  return Object.fromEntries(names.map((name) => [name, ignored])) as Record<Name, typeof ignored>;
}

/** A key with nothing after it counts as absent. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | undefined>> {
  return z.preprocess((value) => value ?? undefined, schema.optional()).optional();
}

export function orElse<Schema extends z.ZodType>(
  schema: Schema,
  fallback: z.output<Schema>,
): z.ZodType<z.output<Schema>> {
  return optional(schema).transform((value) => value ?? fallback) as z.ZodType<z.output<Schema>>;
}

/** A single item stands for a list of one. */
export function list<Schema extends z.ZodType>(item: Schema): z.ZodType<z.output<Schema>[]> {
  return z.preprocess((value) => (value === undefined || Array.isArray(value) ? value : [value]), z.array(item));
}

export function map<Schema extends z.ZodType>(value: Schema): z.ZodType<Record<string, z.output<Schema>>> {
  return z.preprocess(asText, z.record(z.string(), value));
}

/** One of some words, in any case and with or without underscores and spaces. */
export function word<const Word extends string>(...words: [Word, ...Word[]]): z.ZodType<Word> {
  return z.preprocess((value) => spelledAs(value, words), z.enum(words));
}

export function spelledAs(value: unknown, words: readonly string[]): unknown {
  const bare = (spelling: string): string => spelling.replace(/[_ ]/g, '').toLowerCase();
  return (typeof value === 'string' && words.find((known) => bare(known) === bare(value))) || value;
}

/** A mapping whose other keys are warned of. What is absent or ignored leaves no key behind. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  // The message of an unknown key carries the known ones, for `validate` to suggest from.
  const error = (issue: { code?: string }): string | undefined =>
    issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined;
  const given = (all: object): object =>
    Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return z.preprocess(asText, z.strictObject(shape, { error })).transform(given) as z.ZodType<
    z.output<z.ZodObject<Shape>>
  >;
}

/** The schema that fits a value, chosen by looking at it. Unlike a union, it says what is wrong within that one. */
export function byShape<Output>(choose: (value: Record<string, unknown>) => z.ZodType<Output>): z.ZodType<Output> {
  return z.unknown().transform((value, context) => {
    const result = choose(Object(value) as Record<string, unknown>).safeParse(value, { reportInput: true });
    for (const issue of result.error?.issues ?? []) context.issues.push(issue as z.core.$ZodRawIssue);
    return result.data as Output;
  });
}

/** Text to text. A nested value is kept as JSON, and a blank one is left out. */
export const metadata = map(untyped).transform((pairs) =>
  Object.fromEntries(
    Object.entries(pairs).flatMap(([key, value]): [string, string][] => {
      const spelled = asText(value);
      return value === null ? [] : [[key, typeof spelled === 'string' ? spelled : JSON.stringify(toJson(value))]];
    }),
  ),
);

/** `{externalId}`, or that id alone. */
export const named = byShape<{ externalId: string }>((given) =>
  given instanceof String || given instanceof Written
    ? id.transform((externalId) => ({ externalId }))
    : fields({ externalId: id }),
);

export const described = { name: optional(text), description: optional(text) };
