import { z } from 'zod';
import { route } from '../api/route.ts';
import { journalled } from '../journal/edit.ts';
import { PUMP_LIBRARY } from './index.ts';
import { attachLibrary } from './offers.ts';

/** The scripts that come with Weir, with their source. */
export const scripts = route({
  input: z.object({}),
  run: () => PUMP_LIBRARY,
});

/** What `attachAll` would do: for each script, the assets that it fits, and what others lack. */
export const offers = route({
  input: z.object({}),
  run: async (_, { project, signal }) => (await project.rehearse(attachLibrary, signal)).offers,
});

/** Attaches every script of the pump library that fits, as rules, so that later assets get them too. */
export const attachAll = route({
  input: z.object({}),
  run: (_, context) => journalled(context, attachLibrary, () => 'Attached the pump library'),
});
