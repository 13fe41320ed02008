// How a file is read, as plain data. Detection fills in a plan; a user overrules any part of it with choices.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { ENCODINGS } from '../files/encodings.ts';
import { QUALITY_SCHEMES } from './stage/quality.ts';
import { DATE_ORDERS } from '../tables/cells/stamp.ts';
import { TIME_FORMATS, TIME_PARTS } from './times/formats.ts';

const role = z.enum([
  ...TIME_PARTS,
  /** Names the series of each row. Several are joined with points. */
  'tag',
  'value',
  /** Stands in where the value is empty or NULL. */
  'spare-value',
  'quality',
  'unit',
  'ignore',
]);

const settings = z.object({
  encoding: z.enum(ENCODINGS),
  delimiter: z.string().regex(/^[\t !#-/:-@[-`{-~]$/, 'It must be one punctuation mark, a tab or a space.'),
  decimal: z.enum(['.', ',']),
  /** Lines count from 1, and 0 says that there is none. */
  headingLine: z.int().min(0),
  unitLine: z.int().min(0),
  layout: z.enum(['wide', 'long', 'pairs']),
  timeFormat: z.enum(TIME_FORMATS),
  dateOrder: z.enum(DATE_ORDERS),
  /** For times that state no zone of their own. */
  zone: z.string().min(1),
  qualityScheme: z.enum(QUALITY_SCHEMES),
  uncertainAsGood: z.boolean(),
  fillAsBad: z.boolean(),
});

const columnChoice = z.strictObject({
  /** From 0. */
  index: z.int().min(0),
  role: role.optional(),
  series: z.string().trim().min(1).optional(),
  /** Empty for none. */
  unit: z.string().trim().optional(),
});

export const choices = z
  .strictObject({
    ...settings.shape,
    columns: z.array(columnChoice),
    /** The id of the series, in a file with one column of values. */
    tag: z.string().trim().min(1),
    /** The ids of series to read as text, and as numbers, whatever their cells suggest. */
    textSeries: z.array(z.string()),
    numberSeries: z.array(z.string()),
    sheet: z.string(),
  })
  .partial();

export type Role = z.output<typeof role>;
export type Settings = z.output<typeof settings>;
export type Choices = z.output<typeof choices>;

/** Who decided a setting: the user now, the user for an earlier file of this shape, the file, or nobody. */
export type Origin = 'chosen' | 'remembered' | 'file' | 'default';

export interface Column {
  index: number;
  heading: string;
  role: Role;
  /** Of a value: its series' id or, in a long file, what is added to each tag. */
  series: string | null;
  unit: string | null;
}

/** A setting is absent where it does not apply to the file, or where reading stopped before it. */
export interface Plan extends Partial<Settings> {
  /** Under the file's first headings. */
  columns: Column[];
  origins: Partial<Record<keyof Settings, Origin>>;
}

export interface Question {
  text: string;
  /** Each answer is a choice to add to the others. */
  answers: { label: string; choices: Choices }[];
}

/** The file can be read in several ways. The message says which flag settles it, and the window offers `question`. */
export class Ambiguity extends WeirError {
  constructor(
    readonly question: Question,
    flagAdvice: string,
  ) {
    super(`${question.text} ${flagAdvice}`);
  }
}

/** The file holds no table of times and values at all. */
export class NoSamples extends WeirError {}

/** The file holds nothing, or only headings, so nothing is lost with it. */
export class NoRows extends NoSamples {}
