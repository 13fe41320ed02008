import { z } from 'zod';
import { route } from '../api/route.ts';
import { userFile } from '../transfers/user-file.ts';
import { deploy } from './deploy.ts';
import { defaultEnvironment, findEnvironments } from './folder/config.ts';
import { Folder } from './folder/folder.ts';
import { writeModule } from './write/write.ts';

/** What is wrong within the folder comes in the answer's `errors`, so that all of it can be shown. */
export const run = route({
  input: z.object({
    folder: userFile,
    environment: z.string().optional(),
    variables: z.record(z.string(), z.string()).optional(),
    run: z.boolean().optional(),
    dryRun: z.boolean().optional(),
  }),
  run: (input, context) => deploy(context.project, input, context),
});

/** Those that a folder has a config file for, and the one that is taken if none is chosen. */
export const environments = route({
  input: z.object({ folder: userFile }),
  async run({ folder }, { project }) {
    const opened = await Folder.open(folder, (path) => project.refuseOwnFile(path));
    const names = [...(await findEnvironments(opened)).keys()];
    return { names, usual: defaultEnvironment(names) ?? null };
  },
});

export const write = route({
  input: z.object({ folder: userFile }),
  run: ({ folder }, context) => writeModule(context.project, folder, context),
});
