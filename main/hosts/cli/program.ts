import { Command } from 'commander';
import type { Session } from './session.ts';

export type CommandGroup = (program: Command, session: Session) => void;

/** The commands that other programs call in loops load only their own file. */
export async function groupsFor(command: string | undefined): Promise<CommandGroup[]> {
  if (command === 'eval') return [(await import('./commands/evaluate.ts')).addEvalCommand];
  if (command === 'series' || command === 'export') return [(await import('./commands/series.ts')).addSeriesCommands];
  return (await import('./all-commands.ts')).ALL_COMMANDS;
}

export function buildProgram(session: Session, groups: CommandGroup[]): Command {
  const program = new Command('weir')
    .description('Import historian exports, attach scripts to assets, and trend and export the results.')
    .version(WEIR_VERSION)
    .usage('[project] | <command> [options]')
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride();
  for (const addCommands of groups) addCommands(program, session);
  program.hook('postAction', () => session.warnOfIssuedFigures());
  return program;
}
