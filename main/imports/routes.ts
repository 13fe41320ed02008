import { z } from 'zod';
import type { Mapper } from '#storage/import/messages/items.ts';
import { choices } from '#storage/import/plan.ts';
import { listImports } from '#storage/import/store/history.ts';
import { undoImport } from '#storage/import/store/undo.ts';
import { tableNames } from '#storage/tables/files/unpack.ts';
import { reason } from '../api/fields.ts';
import { route, type Context } from '../api/route.ts';
import { mappingChoice } from '../mappings/choice.ts';
import { userFile } from '../transfers/user-file.ts';
import { previewImport } from './preview.ts';
import { runImport } from './run.ts';

const batch = z.object({
  /** Files, folders, archives and workbooks. */
  files: z.array(userFile).min(1),
  /** For every file. */
  choices: choices.default({}),
  /** Further choices for one file, by the name that the preview gave it. */
  choicesByFile: z.array(z.object({ name: z.string(), choices })).default([]),
  /** Whether a zone chosen for an earlier file with the same headings holds for these too. */
  recallZone: z.boolean().default(true),
  /** Files, members of archives and sheets not to read, by the names that the preview gave them. */
  leaveOut: z.array(z.string()).default([]),
  /** With one, every file is read as messages. */
  mapping: mappingChoice.optional(),
});

/** The mapping language is loaded only when it is used. */
async function mapperOf({ mapping }: z.output<typeof batch>, context: Context): Promise<Mapper | undefined> {
  return mapping && (await import('../mappings/mapper.ts')).chosenMapper(mapping, context);
}

/** Which files of a folder are worth sending, for a client that has to upload them. */
export const tablesInFolder = route({
  input: z.object({ folder: z.string(), names: z.array(z.string()) }),
  run({ folder, names }) {
    const warnings: string[] = [];
    return { names: tableNames({ name: folder }, names, warnings), warnings };
  },
});

/** Removes the working copies of uploaded files. Any other file is left alone. */
export const discardUploads = route({
  input: z.object({ files: z.array(userFile) }),
  run: ({ files }, { workspace }) => workspace.transfers.discard(files),
});

/** Reads the files through, and says what was understood of each, or what must be asked. It changes nothing. */
export const preview = route({
  input: batch,
  run: async (input, context) =>
    previewImport(context.project, { ...input, mapper: await mapperOf(input, context) }, context),
});

/** Imports all the files or none. Each gets its own import, so that each can be undone. */
export const run = route({
  input: batch.extend({
    replace: z.union([z.boolean(), z.array(z.string())]).default(false),
    dryRun: z.boolean().default(false),
    reason: reason.optional(),
  }),
  run: async (input, context) =>
    runImport(context.project, { ...input, mapper: await mapperOf(input, context) }, context),
});

export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(listImports, signal),
});

export const undo = route({
  input: z.object({ importId: z.int(), reason: reason.optional() }),
  run: (input, { project, signal }) => project.write((sql) => undoImport(sql, input.importId, input.reason), signal),
});
