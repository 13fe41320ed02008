import { z } from 'zod';
import { route } from '../api/route.ts';
import { assetDetails, assetTree, listAssets } from './browse.ts';

/** Every asset, each before its children, with siblings in the order of their names. */
export const tree = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(assetTree, signal),
});

export const get = route({
  input: z.object({ id: z.string() }),
  run: ({ id }, { project, signal }) => project.read((sql) => assetDetails(sql, id), signal),
});

/** Every asset with its path and properties, or `under` and all below it. */
export const list = route({
  input: z.object({ under: z.string().optional() }),
  run: ({ under }, { project, signal }) => project.read((sql) => listAssets(sql, under), signal),
});
