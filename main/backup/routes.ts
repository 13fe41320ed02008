import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { partOf } from '#core/job.ts';
import { counted } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import { freeCopyName } from '#storage/project/copy.ts';
import { type Verdict, verifyProject } from '#storage/verify/verify.ts';
import { route } from '../api/route.ts';

/** Copies the project to a new file at `to`; or, with the time in its name, into the folder `to` or its own. */
export const make = route({
  input: z.object({ to: z.string().min(1).optional() }),
  async run({ to }, context) {
    const { project } = context;
    const place = to ?? dirname(project.path);
    const isFolder = (await stat(place).catch(() => undefined))?.isDirectory();
    if (!isFolder && !/\.weir$/i.test(place)) {
      throw new WeirError(`There is no folder ${place}. Name one that exists, or a new file that ends in .weir.`);
    }
    const time = formatTime(Date.now(), project.zone).slice(0, 16).replace('T', '-').replace(':', '');
    const file = isFolder ? await freeCopyName(place, project.path, time) : place;
    await project.copyTo(file, context);
    return { file, bytes: (await stat(file)).size };
  },
});

export const verify = route({
  input: z.object({ rebuildCache: z.boolean().default(false) }),
  async run({ rebuildCache }, context) {
    const { project } = context;
    if (rebuildCache) {
      context.progress({ label: 'Rebuilding the cache', fraction: null });
      await project.rebuildCache(context.signal);
    }
    const verdict = await verifyProject(project, partOf(context, rebuildCache ? 0.3 : 0, 1));
    const ok = verdict.problems.length === 0;
    const needsRebuild = !ok && verdict.problems.every(({ kind }) => kind === 'cache');
    return { ok, needsRebuild, summary: summarise(verdict, needsRebuild), ...verdict };
  },
});

function summarise({ tables, samples, problems }: Verdict, needsRebuild: boolean): string {
  if (problems.length === 0) {
    return `No fault was found in ${counted(tables, 'table')} with ${counted(samples, 'sample')}.`;
  }
  return needsRebuild
    ? 'Your data is sound, but trends and figures may be wrong until the cache is rebuilt.'
    : 'The project is damaged. Keep this file, and go back to a backup.';
}
