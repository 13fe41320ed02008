import { z } from 'zod';
import { readChanges } from '#storage/journal/record.ts';
import { undoChange } from '#storage/journal/undo.ts';
import { route } from '../api/route.ts';
import { watchingParameters } from './edit.ts';

/** The edits of assets and links, newest first. */
export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(readChanges, signal),
});

/** Takes back a change, by default the newest that stands. */
export const undo = route({
  input: z.object({ changeId: z.int().optional() }),
  run: ({ changeId }, { project, signal }) =>
    project.write((sql) => watchingParameters(sql, () => undoChange(sql, changeId)), signal),
});
