import { once } from 'node:events';
import type { Command } from 'commander';
import { command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer } from '../terminal.ts';

export function addProjectCommands(program: Command, session: Session): void {
  command(program, 'init <project>', 'make a project', 'init plant.weir --tz America/Chicago')
    .option('--tz <zone>', "the project's time zone (default: this machine's)")
    .option('--sample <name>', 'fill it with simulated data: lift-stations')
    .action(async (path: string, options: { tz?: string; sample?: string; json?: boolean }) => {
      const made = await session.api.projects.create({ path, zone: options.tz, sample: options.sample });
      await answer(options, made, () => `Made ${path}, with times in ${made.zone}.`);
    });

  command(program, 'serve <project>', 'serve the workbench on this machine, and print its URL', 'serve plant.weir')
    .option('--port <number>', 'the port (default: any free one)', wholeNumber)
    .action(async (path: string, options: { port?: number; json?: boolean }) => {
      const { startServer } = await import('../../server/server.ts');
      const server = await startServer({ project: path, port: options.port });
      await answer(options, { url: server.url }, () => server.url);
      if (!session.signal.aborted) await once(session.signal, 'abort');
      await server.close();
    });
}
