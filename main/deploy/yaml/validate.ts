import type { z } from 'zod';
import { closest, didYouMean, listed, quoted } from '#core/text.ts';
import { spelledAs } from './fields.ts';
import { isMapping, type Value } from './values.ts';
import { hasMark } from './variables.ts';

const EXPECTED: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'lines of "key: value"',
  record: 'lines of "key: value"',
};

export type Path = readonly PropertyKey[];

export interface Validated<Output> {
  /** Undefined where there are faults. */
  value: Output | undefined;
  /** `unfilled` is the value at fault, where it holds a variable that could not be filled. */
  faults: { path: Path; message: string; unfilled?: string }[];
  unknown: { path: Path; message: string }[];
}

/** Checks a resource against its schema. Keys that the schema does not know are taken out, and reported apart. */
export function validate<Output>(schema: z.ZodType<Output>, given: Value): Validated<Output> {
  const unknown: Validated<Output>['unknown'] = [];
  const misspelt = new Map<string, string>();
  for (let value = given; ;) {
    const result = schema.safeParse(value, { reportInput: true });
    const issues = result.error?.issues ?? [];
    const before = unknown.length;
    for (const issue of issues) {
      if (issue.code !== 'unrecognized_keys') continue;
      const known = issue.message.split(' ');
      for (const key of issue.keys) {
        const respelled = spelledAs(key, known) as string;
        const meant = respelled === key ? closest(key, known) : respelled;
        if (meant !== undefined) misspelt.set([...issue.path, meant].join('\n'), key);
        const hint = meant === undefined ? '' : ` Did you mean ${quoted(meant)}?`;
        unknown.push({ path: [...issue.path, key], message: `this key is unknown, and is ignored.${hint}` });
      }
      const pruned = without(value, issue.path, issue.keys);
      if (pruned === value) throw new Error(`A schema has moved the keys at ${issue.path.join('.')}.`);
      value = pruned;
    }
    if (unknown.length > before) continue;

    const faults = issues.map((issue) => {
      const typed = misspelt.get(issue.path.join('\n'));
      if (typed !== undefined && issue.input === undefined) {
        const message = `this key is unknown. Did you mean ${quoted(String(issue.path.at(-1)))}, which is required?`;
        return { path: [...issue.path.slice(0, -1), typed], message };
      }
      const unfilled = typeof issue.input === 'string' && hasMark(issue.input) ? issue.input : undefined;
      return { path: issue.path, message: describe(issue), unfilled };
    });
    const isFault = (path: Path): boolean => faults.some((fault) => fault.path.join('\n') === path.join('\n'));
    return { value: result.data, faults, unknown: unknown.filter(({ path }) => !isFault(path)) };
  }
}

/** `properties.head.type`, or `views[2].space` with items counted from 1. */
export function keyOf(path: Path): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step + 1}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '').slice(0, 200);
}

/** Only a mistyped choice is quoted: any other value might be a secret. */
function describe(issue: z.core.$ZodIssue): string {
  const isAbsent = issue.input === undefined || issue.input === null;
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    const remedy = ` Choose from: ${listed(choices, 20)}.`;
    if (typeof issue.input !== 'string') return `${isAbsent ? 'this is required.' : 'this is no choice.'}${remedy}`;
    return `${quoted(issue.input)} is unknown.${didYouMean(issue.input, choices) || remedy}`;
  }
  if (isAbsent && (issue.code === 'invalid_type' || issue.message === 'Invalid input')) {
    return 'this is required. Add it.';
  }
  if (issue.code === 'invalid_type') return `this must be ${EXPECTED[issue.expected] ?? issue.expected}.`;
  return issue.message.startsWith('must') ? `this ${issue.message}.` : issue.message;
}

/** A copy, since aliases share their values. */
function without(value: Value, [step, ...rest]: Path, keys: string[]): Value {
  if (Array.isArray(value) && typeof step === 'number') return value.with(step, without(value[step]!, rest, keys));
  if (!isMapping(value)) return value;
  if (typeof step === 'number') return without(value, rest, keys);
  if (typeof step === 'string') return { ...value, [step]: without(value[step]!, rest, keys) };
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key)));
}
