import { Command } from 'commander';
import { addEvalCommand } from './commands/evaluate.ts';
import { addParameterCommands } from './commands/parameters.ts';
import { addProjectCommands } from './commands/projects.ts';
import { addSeriesCommands } from './commands/series.ts';
import type { Session } from './session.ts';

const COMMAND_GROUPS = [addProjectCommands, addSeriesCommands, addEvalCommand, addParameterCommands];

export function buildProgram(session: Session): Command {
  const program = new Command('weir')
    .description('Import historian exports, attach scripts to assets, and trend and export the results.')
    .version(WEIR_VERSION)
    .usage('[project] | <command> [options]')
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride();
  for (const addCommands of COMMAND_GROUPS) addCommands(program, session);
  return program;
}
