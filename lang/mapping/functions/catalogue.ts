import type { CatalogueSection } from '../../catalogue.ts';
import { arrays } from './arrays.ts';
import type { Builtin } from './builtin.ts';
import { choosing } from './choosing.ts';
import { converting } from './converting.ts';
import { maths } from './maths.ts';
import { objects } from './objects.ts';
import { patterns } from './patterns.ts';
import { strings } from './strings.ts';
import { times } from './times.ts';

export const catalogue: readonly CatalogueSection<Builtin>[] = [
  { name: 'Choosing', doc: 'These evaluate only the arguments that they need.', entries: choosing },
  {
    name: 'Converting',
    doc: 'A `try_` function covers its own conversion, not an error inside its argument.',
    entries: converting,
  },
  {
    name: 'Maths',
    doc: 'A result that is infinite, or no number, is an error. Angles are in radians.',
    entries: maths,
  },
  {
    name: 'Strings',
    doc: 'Wherever these take text, a number or a bool stands for its text and null for `""`. Characters are Unicode code points.',
    entries: strings,
  },
  { name: 'Arrays', doc: 'Elements are counted from 0. Some of these take objects too.', entries: arrays },
  { name: 'Objects', doc: 'The keys of an object are always in the order of their code points.', entries: objects },
  {
    name: 'Patterns',
    doc: 'A [pattern](mappings.md#patterns) is a regular expression, written in place as a string with its backslashes doubled.',
    entries: patterns,
  },
  {
    name: 'Time',
    doc: 'A time is a count of milliseconds since 1970, UTC. Formats use [these codes](mappings.md#time-formats).',
    entries: times,
  },
];

export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  catalogue.flatMap(({ entries }) => entries.map((entry) => [entry.name, entry] as const)),
);
