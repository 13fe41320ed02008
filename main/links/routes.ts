import { z } from 'zod';
import { route } from '../api/route.ts';
import { openTable, rowWarnings, unreadRows } from '../assets/table/table.ts';
import { edit } from '../journal/edit.ts';
import { userFile } from '../transfers/user-file.ts';
import { linkChoices, listLinks } from './browse.ts';
import { linkOne, unlink } from './by-hand.ts';
import { linkByPattern } from './by-pattern.ts';
import { linkByRows, linkRow } from './by-rows.ts';
import { LINK_HEADINGS, linkRowsOf } from './by-table.ts';
import { linkFromTags } from './tags/from-tags.ts';

const link = z.object({ asset: z.string(), role: z.string(), series: z.string() });
/** Pairs, since any text may be a word. */
const wordRoles = z.array(z.tuple([z.string(), z.string()])).default([]);
/** `create` makes the assets that are missing. */
const flags = { create: z.boolean().default(false), dryRun: z.boolean().optional() };

/** Every link whose series exists, or those of one asset or series. */
export const list = route({
  input: z.object({ asset: z.string().optional(), series: z.string().optional() }),
  run: (input, { project, signal }) => project.read((sql) => listLinks(sql, input), signal),
});

/** The series that can be linked, each with the role that its id suggests, and the roles that are usual or in use. */
export const choices = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(linkChoices, signal),
});

/** It takes the place of the series that had that role. */
export const add = route({
  input: link.extend(flags),
  run: (input, context) => edit(context, (sql) => linkOne(sql, input, input.create), input.dryRun),
});

export const remove = route({
  input: link.partial(),
  run: (input, context) => edit(context, (sql) => unlink(sql, input)),
});

export const byPattern = route({
  input: z.object({ pattern: z.string(), role: z.string().optional(), roles: wordRoles, ...flags }),
  run: (input, context) => edit(context, (sql) => linkByPattern(sql, input), input.dryRun),
});

export const byRows = route({
  input: z.object({ rows: z.array(linkRow), ...flags }),
  run: (input, context) => edit(context, (sql) => linkByRows(sql, input.rows, input.create), input.dryRun),
});

/** The rows of a link table, for the grid. */
export const readTable = route({
  input: z.object({ file: userFile }),
  async run({ file }, context) {
    const table = await openTable(file, LINK_HEADINGS, context);
    return {
      rows: linkRowsOf(table),
      warnings: [...table.warnings, ...rowWarnings(table, unreadRows(table), 'left out')],
    };
  },
});

export const byTable = route({
  input: z.object({ file: userFile, ...flags }),
  async run({ file, create, dryRun }, context) {
    const table = await openTable(file, LINK_HEADINGS, context);
    const result = await edit(context, (sql) => linkByRows(sql, linkRowsOf(table), create), dryRun);
    const skipped = rowWarnings(table, [...unreadRows(table), ...result.skipped], 'not linked');
    return { ...result, warnings: [...table.warnings, ...skipped, ...result.warnings] };
  },
});

/** Suggests patterns and roles for the series that have no link, takes the user's changes to them, and applies them. */
export const fromTags = route({
  input: z.object({
    ...flags,
    patterns: z.array(z.string()).optional(),
    roles: wordRoles,
    create: z.boolean().default(true),
  }),
  run: (input, context) => edit(context, (sql) => linkFromTags(sql, input), input.dryRun),
});
