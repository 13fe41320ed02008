import { z } from 'zod';
import { route } from '../api/route.ts';
import { listLinks } from './browse.ts';

/** Every link whose series exists, or those of one asset or series. */
export const list = route({
  input: z.object({ asset: z.string().optional(), series: z.string().optional() }),
  run: (input, { project, signal }) => project.read((sql) => listLinks(sql, input), signal),
});
