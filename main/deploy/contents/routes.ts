// What modules have left in a project, to look at.

import { z } from 'zod';
import { readKept } from '#storage/deploy/kept.ts';
import { route } from '../../api/route.ts';
import { userFile } from '../../transfers/user-file.ts';
import { listFiles, saveFile as save } from './files.ts';
import { listScopes, membersOf } from './scopes.ts';

const nothing = z.object({});

export const scopes = route({
  input: nothing,
  run: (_, { project, signal }) => project.read(listScopes, signal),
});

/** The ids of a scope's assets and series. */
export const members = route({
  input: z.object({ scope: z.string() }),
  async run({ scope }, { project, signal }) {
    const { assets, series } = await project.read((sql) => membersOf(sql, scope), signal);
    return { assets: [...assets].map(({ id }) => id), series: [...series] };
  },
});

/** The extraction pipelines, as notes of where RAW tables and data sets come from. */
export const origins = route({
  input: nothing,
  run: (_, { project, signal }) => project.read((sql) => readKept(sql, 'extractionPipeline'), signal),
});

export const files = route({
  input: nothing,
  run: (_, { project, signal }) => project.read(listFiles, signal),
});

export const saveFile = route({
  input: z.object({ id: z.string(), output: userFile.optional() }),
  run: ({ id, output }, context) => save(context, id, output),
});
