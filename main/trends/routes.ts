import { z } from 'zod';
import type { Sql } from '#storage/database/sql.ts';
import { recordChange } from '#storage/journal/record.ts';
import { draft, instantOf, name, time, units } from '../api/fields.ts';
import { route, type Context } from '../api/route.ts';
import type { Edited } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { withReader } from '../series/reader.ts';
import * as noting from './notes.ts';
import { readPairs } from './pairs.ts';
import { listSavedTrends, removeSavedTrend, saveTrend } from './saved.ts';
import { timeRange, trendSettings } from './settings.ts';
import { readStatistics } from './statistics.ts';
import { findSwaps } from './swaps.ts';
import { readTrend } from './trends.ts';

const sampling = z.object({
  range: timeRange,
  pixels: z.int().min(1).max(16_384).default(1000),
  /** The step between the points of a virtual parameter, such as `1h`. By default it follows the range. */
  every: z.string().optional(),
  resolution: z.int().optional(),
  units,
});

const line = sampling.extend({ source: z.union([z.string(), draft]) });

/** One line of a trend: a series by its id, or a script that is being written. */
export const read = route({
  input: line.extend({ raw: z.boolean().default(false) }),
  run: (input, context) => withReader(context, (reader) => readTrend(reader, input), input),
});

/** The figures of one line between two times. Those of a stored series come from all its samples. */
export const statistics = route({
  input: line,
  run: (input, context) => withReader(context, (reader) => readStatistics(reader, input)),
});

export const pairs = route({
  input: sampling.extend({ x: z.string(), y: z.string(), withoutZeros: z.boolean().default(false) }),
  run: (input, context) => withReader(context, (reader) => readPairs(reader, input)),
});

/** The assets that can show the same trend. Without `asset`, it is about the lowest asset that has one of the series. */
export const swaps = route({
  input: z.object({ series: z.array(z.string()), asset: z.string().optional() }),
  run: ({ series, asset }, { project, signal }) =>
    project.read(async (sql) => findSwaps(await Catalog.read(sql), series, asset), signal),
});

export const notes = route({
  input: z.object({ series: z.array(z.string()).optional() }),
  run: ({ series }, { project, signal }) => project.read((sql) => noting.listNotes(sql, series), signal),
});

/** Adds a note, or with `id` changes one. */
export const saveNote = route({
  input: z.object({
    id: z.int().optional(),
    from: time,
    to: time,
    text: z.string().trim().min(1, 'must not be empty').max(4000, 'must be at most 4,000 characters long'),
    asset: z.string().nullish(),
    series: z.string().nullish(),
  }),
  run(input, context) {
    const { zone } = context.project;
    const note = { ...input, from: instantOf(input.from, zone), to: instantOf(input.to, zone) };
    return journalled(context, (sql) => noting.saveNote(sql, note));
  },
});

export const removeNote = route({
  input: z.object({ id: z.int() }),
  run: ({ id }, context) => journalled(context, (sql) => noting.removeNote(sql, id)),
});

export const saved = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(listSavedTrends, signal),
});

/** Replaces the saved trend of that name, if there is one. */
export const save = route({
  input: z.object({
    name,
    asset: z.string().nullable().default(null),
    series: z.array(z.string()).min(1),
    settings: trendSettings.default({}),
  }),
  run: (input, context) => journalled(context, (sql) => saveTrend(sql, input)),
});

export const remove = route({
  input: z.object({ name: z.string() }),
  run: (input, context) => journalled(context, (sql) => removeSavedTrend(sql, input.name)),
});

/** An edit that can be undone. No parameter reads a note or a saved trend, so none is checked. */
async function journalled<Result extends { summary: string }>(
  { project, signal }: Context,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result & Edited> {
  return { ...(await project.write((sql) => recordChange(sql, () => work(sql)), signal)), broken: null };
}
