import { resolve } from 'node:path';
import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { command } from '../options.ts';
import type { Session } from '../session.ts';
import { answer } from '../terminal.ts';

export function addBackupCommands(program: Command, session: Session): void {
  command(
    program,
    'backup <project>',
    'copy the project to a new file, also while it is open',
    'backup plant.weir -o backups',
  )
    .option('-o, --output <path>', "a new .weir file, or a folder for one named by the time (default: the project's)")
    .action(async (path: string, options: { output?: string; json?: boolean }) => {
      const api = await session.open(path, 'read');
      const made = await api.backup.make({ to: options.output === undefined ? undefined : resolve(options.output) });
      await answer(options, made, () => `Backed up ${path} to ${made.file}.`);
    });

  command(program, 'verify <project>', 'read all of the project, and check that it is sound', 'verify plant.weir')
    .option('--rebuild-cache', 'first make the cache of long series anew from the samples')
    .action(async (path: string, options: { rebuildCache?: boolean; json?: boolean }) => {
      const { rebuildCache } = options;
      const api = await session.open(path, rebuildCache ? 'issue' : 'read');
      const { ok, needsRebuild, summary, ...verdict } = await api.backup.verify({ rebuildCache });
      await answer(options, { ok, ...verdict }, () => (ok ? summary : verdict.problems.map(({ text }) => text)));
      if (!ok) throw new WeirError(`${path}: ${summary}${needsRebuild ? ' Run this again with --rebuild-cache.' : ''}`);
    });
}
