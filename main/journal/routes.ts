import { z } from 'zod';
import { readChanges } from '#storage/journal/record.ts';
import { undoChange } from '#storage/journal/undo.ts';
import { reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { watchingParameters } from './edit.ts';

/** Every change to the project, newest first. */
export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(readChanges, signal),
});

/** Takes back a change, by default the newest that stands. */
export const undo = route({
  input: z.object({ changeId: z.int().optional(), reason: reason.optional() }),
  run: (input, { project, signal }) =>
    project.write((sql) => watchingParameters(sql, () => undoChange(sql, input.changeId, input.reason)), signal),
});
