import { z } from 'zod';
import { route } from '../api/route.ts';
import { changePreferences, preferenceValues, readPreferences } from './preferences.ts';

export const read = route({
  input: z.object({}),
  run: async (_, { workspace: { options } }) => (options.settingsFolder ? readPreferences(options.settingsFolder) : {}),
});

export const write = route({
  input: z.object({ changes: preferenceValues }),
  async run({ changes }, { workspace: { options } }) {
    if (options.settingsFolder) await changePreferences(options.settingsFolder, changes);
  },
});
