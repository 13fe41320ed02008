// What can be done with the text of a script, with or without a project.

import { z } from 'zod';
import { format as formatScript } from '#lang/inferno/format/index.ts';
import { route } from '../api/route.ts';
import { checkScript } from './check.ts';
import { runTests } from './run-tests.ts';

const script = z.object({ source: z.string() });

/** `inputs` are names to take as inputs, each with its type or null, beside those that the script's comments declare. */
export const check = route({
  input: script.extend({ inputs: z.array(z.tuple([z.string(), z.string().nullable()])).default([]) }),
  run: ({ source, inputs }) => checkScript(source, inputs),
});

export const format = route({
  input: script,
  run: ({ source }) => formatScript(source),
});

/** Runs the tests in the script's comments, or else its asserts. Gives none where it has neither. */
export const test = route({
  input: script,
  run: ({ source }, context) => runTests(source, context),
});
