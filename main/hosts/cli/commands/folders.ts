import { isAbsolute, resolve } from 'node:path';
import type { Command } from 'commander';
import { formatUtc } from '#core/time/iso.ts';
import type { FolderChoices } from '#storage/folders/layout.ts';
import { command } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

interface Json {
  json?: boolean;
}

/** A path from another system stays as the project has it. */
const pathOf = (folder: string): string =>
  isAbsolute(folder) || /^([A-Z]:|\\)\\/i.test(folder) ? folder : resolve(folder);

function withTimes<Folder extends Record<'from' | 'to' | 'readAt', number>>(
  folder: Folder,
): Omit<Folder, 'from' | 'to' | 'readAt'> & Record<'from' | 'to' | 'readAt', string> {
  return { ...folder, from: formatUtc(folder.from), to: formatUtc(folder.to), readAt: formatUtc(folder.readAt) };
}

export function addFolderCommands(program: Command, session: Session): void {
  command(
    program,
    'connect-folder <project> <folder>',
    'read a folder of Parquet files in place, or take in its new files',
    'connect-folder plant.weir lake/history',
  )
    .option('--time <column>', 'the column of times')
    .option('--tag <column>', 'the column that names the series')
    .option('--value <column>', 'the column of values')
    .option('--quality-column <column>', 'the column of quality codes')
    .option('--quality <scheme>', 'what those codes mean, as for import')
    .option('--uncertain-as-good', 'take values of uncertain quality as good')
    .option('--utc', 'take timestamps that have no zone as UTC')
    .option('--prefix <text>', 'goes before each tag, to make the id of its series')
    .action(async (path: string, folder: string, { json, ...choices }: Json & FolderChoices) => {
      const connected = await (await session.open(path, 'write')).folders.connect({ path: pathOf(folder), choices });
      warn(connected.warnings);
      await answer({ json }, withTimes(connected), () => `${connected.summary}.`);
    });

  command(program, 'folders <project>', 'list the folders that are read in place', 'folders plant.weir').action(
    async (path: string, options: Json) => {
      const folders = (await (await session.open(path, 'read')).folders.list()).map(withTimes);
      const rows = folders.map((each) => [
        each.path,
        each.isGranted ? 'yes' : 'no',
        each.files,
        each.series,
        each.samples,
        each.from,
        each.to,
      ]);
      await answer(options, folders, () =>
        table(['folder', 'granted', 'files', 'series', 'samples', 'from', 'to'], rows),
      );
    },
  );

  command(
    program,
    'grant-folder <project> <folder>',
    'let a project from elsewhere read its folder on this machine',
    'grant-folder plant.weir lake/history',
  )
    .option('--revoke', 'take the grant back')
    .action(async (path: string, folder: string, options: Json & { revoke?: boolean }) => {
      const grant = await (
        await session.open(path, 'read')
      ).folders.grant({ path: pathOf(folder), isGranted: !options.revoke });
      await answer(
        options,
        grant,
        () => `Projects on this machine may ${grant.isGranted ? 'now' : 'no longer'} read ${grant.path}.`,
      );
    });

  command(
    program,
    'disconnect-folder <project> <folder>',
    "take a folder's series out of the project; its files stay",
    'disconnect-folder plant.weir lake/history',
  ).action(async (path: string, folder: string, options: Json) => {
    const done = await (await session.open(path, 'write')).folders.disconnect({ path: pathOf(folder) });
    warn(done.broken ? [done.broken] : []);
    await answer(options, done, () => `${done.summary}.`);
  });
}
