import { z } from 'zod';
import { quoted } from '#core/text.ts';
import { readScriptVersions } from '#storage/scripts/scripts.ts';
import { name, reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { journalled } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { userFile } from '../transfers/user-file.ts';
import { readScriptFile } from './script-file.ts';
import { impactOf, listScripts, removeScript, saveScript } from './library.ts';

const change = z.object({
  name,
  source: z.string(),
  description: z.string().optional(),
  replaces: z.string().nullish(),
  reason: reason.optional(),
});

export const list = route({
  input: z.object({}),
  run: (_, { project }) => project.read(async (sql) => listScripts(await Catalog.read(sql))),
});

/** Newest first. Restoring a version is saving its source again. */
export const history = route({
  input: z.object({ name: z.string() }),
  run: (input, { project }) =>
    project.read(async (sql) => readScriptVersions(sql, (await Catalog.read(sql)).findScript(input.name).key)),
});

/** What `save` would affect, and what it would break. */
export const impact = route({
  input: change,
  run: (input, { project, signal }) => project.rehearse((sql) => impactOf(sql, input), signal),
});

export const save = route({
  input: change,
  run: (input, context) =>
    journalled(
      context,
      (sql) => saveScript(sql, input),
      () => `Saved the script ${quoted(input.name)}`,
      input.reason,
    ),
});

export const remove = route({
  input: z.object({ name: z.string() }),
  run: (input, context) =>
    journalled(
      context,
      (sql) => removeScript(sql, input.name),
      () => `Removed the script ${quoted(input.name)}`,
    ),
});

/** The text of a .inferno file, in whatever encoding it was saved. */
export const readFile = route({
  input: z.object({ file: userFile }),
  run: ({ file }) => readScriptFile(file.path, file.name),
});
