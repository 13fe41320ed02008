import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, showProgress } from '../terminal.ts';

export function addProjectCommands(program: Command, session: Session): void {
  program.argument('[project]', 'open the workbench, on this project if one is named').action(async (path?: string) => {
    if (path !== undefined && !/[./\\]/.test(path) && !existsSync(path)) {
      const hint = didYouMean(
        path,
        program.commands.map((known) => known.name()),
      );
      throw new WeirError(
        `${quoted(path)} is neither a command nor a project.${hint || ' See "weir --help".'}`,
        'usage',
      );
    }
    const { openWorkbench } = await import('../launch.ts');
    await openWorkbench(path, session.signal);
  });

  command(program, 'init <project>', 'make a project', 'init plant.weir --tz America/Chicago')
    .option('--tz <zone>', "the project's time zone (default: this machine's)")
    .option('--sample <name>', 'fill it with simulated data: lift-stations')
    .action(async (path: string, options: { tz?: string; sample?: string; json?: boolean }) => {
      const made = await session.api.projects.create({ path, zone: options.tz, sample: options.sample });
      await answer(options, made, () => `Made ${path}, with times in ${made.zone}.`);
    });

  command(program, 'compact <project>', 'shrink the file; no sample or answer changes', 'compact plant.weir').action(
    async (path: string, options: { json?: boolean }) => {
      const sizes = await (await session.open(path, 'issue')).projects.compact();
      const [before, after] = [sizes.before, sizes.after].map((bytes) => `${(bytes / 1e6).toFixed(1)} MB`);
      await answer(options, sizes, () => `${path} took ${before}, and now takes ${after}.`);
    },
  );

  command(program, 'serve <project>', 'serve the workbench on this machine, and print its URL', 'serve plant.weir')
    .option('--port <number>', 'the port (default: any free one)', wholeNumber)
    .action(async (path: string, options: { port?: number; json?: boolean }) => {
      const { startServer } = await import('../../server/server.ts');
      const server = await startServer(
        { project: path, port: options.port },
        { signal: session.signal, progress: showProgress },
      );
      await answer(options, { url: server.url }, () => server.url);
      await server.serveUntil(session.signal);
    });
}
