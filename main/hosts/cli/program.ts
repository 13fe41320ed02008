import { Command } from 'commander';
import { addProjectCommands } from './commands/projects.ts';
import type { Session } from './session.ts';

const COMMAND_GROUPS = [addProjectCommands];

export function buildProgram(session: Session): Command {
  const program = new Command('weir')
    .description('Import historian exports, attach scripts to assets, and trend and export the results.')
    .version(WEIR_VERSION)
    .enablePositionalOptions()
    .exitOverride();
  for (const addCommands of COMMAND_GROUPS) addCommands(program, session);
  return program;
}
