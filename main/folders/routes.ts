import { realpath } from 'node:fs/promises';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { counted, listed } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { diskError } from '#storage/files/disk.ts';
import { grantedFolders, setGrant } from '#storage/folders/grants.ts';
import {
  forgetFolder,
  type HistoryFolder,
  idIsTaken,
  readFolders,
  seriesIdOf,
  writeFolder,
} from '#storage/folders/records.ts';
import { surveyFolder } from '#storage/folders/survey.ts';
import { QUALITY_SCHEMES } from '#storage/import/stage/quality.ts';
import { noteChange } from '#storage/journal/record.ts';
import { route } from '../api/route.ts';
import { watchingParameters } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';

const path = z.string().min(1, 'must not be empty');
const name = z.string().min(1, 'must not be empty').optional();

export const list = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    const granted = await grantedFolders();
    const folders = await project.read(readFolders, signal);
    return folders.map((folder) => ({ ...folder, isGranted: granted.includes(folder.path) }));
  },
});

/** Naming a folder grants it. For one that is connected already, this takes in its files as they are now. */
export const connect = route({
  input: z.object({
    path,
    /** Those that are left out stay as they were. */
    choices: z
      .object({
        time: name,
        tag: name,
        value: name,
        qualityColumn: name,
        quality: z.enum(QUALITY_SCHEMES).optional(),
        uncertainAsGood: z.boolean().optional(),
        utc: z.boolean().optional(),
        prefix: z.string().optional(),
      })
      .default({}),
  }),
  async run(input, context) {
    const { project, signal } = context;
    const folder = await realpath(input.path).catch((error: unknown) => {
      throw diskError(error, 'read', input.path);
    });
    const [earlier, reader] = await project.read(
      async (sql) =>
        [(await readFolders(sql)).find((each) => each.path === folder), await sql.database.readerOf(folder)] as const,
      signal,
    );
    const given = Object.entries(input.choices).filter(([, value]) => value !== undefined);
    const choices = { ...earlier?.choices, ...Object.fromEntries(given) };
    const survey = await reader.connect((sql) => surveyFolder(sql, folder, choices, context), signal);
    await setGrant(folder, true);
    const { broken, ...connected } = await project.write(
      (sql) =>
        watchingParameters(sql, async () => {
          const { parameters } = await Catalog.read(sql);
          const taken = survey.series.map(({ tag }) => seriesIdOf(tag, choices)).find((id) => parameters.has(id));
          if (taken !== undefined) throw idIsTaken(folder, taken);
          await writeFolder(sql, folder, choices, survey);
          const summary = `${earlier ? 'Refreshed' : 'Connected'} ${folder}: ${counted(survey.series.length, 'series', 'series')} in ${counted(survey.files.length, 'file')}`;
          await noteChange(sql, { summary, lasts: 'Disconnect the folder.' });
          return { summary, ...(await findFolder(sql, folder)) };
        }),
      signal,
    );
    return { ...connected, layout: survey.layout, warnings: [...survey.warnings, ...(broken ? [broken] : [])] };
  },
});

export const disconnect = route({
  input: z.object({ path }),
  run: (input, { project, signal }) =>
    project.write(
      (sql) =>
        watchingParameters(sql, async () => {
          const folder = await findFolder(sql, input.path);
          await forgetFolder(sql, folder.path);
          const summary = `Disconnected ${folder.path}, with its ${counted(folder.series, 'series', 'series')}`;
          await noteChange(sql, { summary, lasts: 'Connect the folder again.' });
          return { summary };
        }),
      signal,
    ),
});

/** For a project that came from elsewhere. The grant holds for every project on this machine. */
export const grant = route({
  input: z.object({ path, isGranted: z.boolean().default(true) }),
  async run(input, { project, signal, workspace }) {
    const folder = await project.read((sql) => findFolder(sql, input.path), signal);
    await setGrant(folder.path, input.isGranted);
    workspace.changed();
    return { path: folder.path, isGranted: input.isGranted };
  },
});

/** `named` is the user's own choice, so it may be looked at. */
async function findFolder(sql: Sql, named: string): Promise<HistoryFolder> {
  const folders = await readFolders(sql);
  const exact = folders.find((folder) => folder.path === named);
  const real = exact?.path ?? (await realpath(named).catch(() => named));
  const found = folders.find((folder) => folder.path === real);
  if (found) return found;
  const others = folders.length > 0 ? `It has ${listed(folders.map((folder) => folder.path))}.` : 'It has none.';
  throw new WeirError(`${named} is not a history folder of this project. ${others}`);
}
