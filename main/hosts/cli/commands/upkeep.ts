import type { Command } from 'commander';
import type { Dependents } from '../../../upkeep/dependents.ts';
import { command, reasonOption } from '../options.ts';
import type { Session } from '../session.ts';
import { answerEdit } from './changes.ts';

interface UpkeepOptions {
  reason?: string;
  dryRun?: true;
  force?: true;
  json?: boolean;
}

export function addUpkeepCommands(program: Command, session: Session): void {
  const upkeep = (usage: string, description: string, example: string): Command =>
    command(program, usage, description, example)
      .addOption(reasonOption())
      .option('--dry-run', 'list what depends on the series, and change nothing');

  const moves = [
    ['rename', 'give a series a new id; later imports of the old one go to it'],
    ['merge', "join a series' history to another's, which wins where both have a sample"],
  ] as const;
  for (const [name, description] of moves) {
    upkeep(`${name} <project> <old> <new>`, description, `${name} plant.weir LS07_LVL LS07_LEVEL`).action(
      async (project: string, from: string, to: string, options: UpkeepOptions) => {
        const result = await (await session.open(project, 'write')).upkeep[name]({ ...options, from, to });
        await answerEdit(options, result, () => dependentLines(result.dependents));
      },
    );
  }

  upkeep('remove <project> <series...>', 'remove stored series or virtual parameters', "remove plant.weir 'TEST_*'")
    .option('--force', 'even where others read them')
    .action(async (project: string, series: string[], options: UpkeepOptions) => {
      const api = await session.open(project, 'write');
      const result = await api.upkeep.remove({ ...options, series, force: options.force ?? options.dryRun });
      const { parameters, fills } = result.dependents;
      const needsForce = !options.force && parameters.length + fills.length > 0;
      await answerEdit(options, result, () => [
        ...dependentLines(result.dependents),
        ...(needsForce ? ['As others read it, this needs --force.'] : []),
      ]);
    });
}

function dependentLines({ parameters, fills, references }: Dependents): string[] {
  const lines = [
    ...parameters.map((id) => `the virtual parameter ${id}`),
    ...fills.map(({ correctionId, series }) => `correction ${correctionId}, which fills ${series}`),
    ...references,
  ];
  return lines.length === 0 ? ['Nothing depends on it.'] : ['What depends on it:', ...lines.map((line) => `  ${line}`)];
}
