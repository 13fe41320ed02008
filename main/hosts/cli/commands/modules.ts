import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted, listed } from '#core/text.ts';
import type { Deployed } from '../../../deploy/deploy.ts';
import { assignments, command } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, tell, warn } from '../terminal.ts';

interface DeployOptions {
  env?: string;
  var?: Record<string, string>;
  run?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

/** Of each kind and change. The rest are counted. */
const MOST_SHOWN = 20;

export function addModuleCommands(program: Command, session: Session): void {
  command(
    program,
    'deploy <project> <folder>',
    'load a Toolkit module, or a folder of them',
    'deploy plant.weir modules --env prod --var site=north --run',
  )
    .option('--env <name>', 'use config.NAME.yaml (default: the only one, or dev)')
    .option('--var <name=value>', 'set a variable; repeat it for each', assignments)
    .option('--run', 'run its transformations too, in the order of their dependencies')
    .option('--dry-run', 'show the difference, and change nothing')
    .action(async (path: string, folder: string, options: DeployOptions) => {
      const { env: environment, var: variables, run, dryRun } = options;
      const api = await session.open(path, 'write');
      const { errors, ...result } = await api.deploy.run({
        folder: namedFile(folder),
        environment,
        variables,
        run,
        dryRun,
      });
      warn(result.warnings);
      for (const error of errors) tell(`Error: ${error}`);
      if (errors.length > 0) throw new WeirError(`${result.summary}.`);
      await answer(options, result, () => describe(result, options));
    });

  command(
    program,
    'write-module <project> <folder>',
    'write the model, assets, links and scripts as a module that deploy reads',
    'write-module plant.weir modules/plant',
  ).action(async (path: string, folder: string, options: { json?: boolean }) => {
    const result = await (await session.open(path, 'read')).deploy.write({ folder: namedFile(folder) });
    warn(result.warnings);
    const { files, written, removed } = result;
    await answer(
      options,
      result,
      () => `${folder} has ${counted(files.length, 'file')}: ${written.length} written, ${removed.length} removed.`,
    );
  });
}

function describe(result: Omit<Deployed, 'errors'>, { dryRun }: DeployOptions): string[] {
  const shown = new Map<string, number>();
  const changes = result.changes.filter(({ kind, change }) => {
    const count = shown.set(kind + change, (shown.get(kind + change) ?? 0) + 1).get(kind + change)!;
    return count <= MOST_SHOWN && (dryRun || change === 'changed');
  });
  const { created, changed, unchanged } = result.difference;
  const more = (dryRun ? created + changed + unchanged : changed) - changes.length;
  const part = (headings: string[], rows: (string | number)[][], ...after: string[]): string[] =>
    rows.length > 0 ? [...table(headings, rows), ...after, ''] : [];
  return [
    ...part(['kind', 'declared'], Object.entries(result.applied)),
    ...part(
      ['not applicable', 'kind', 'why'],
      result.notApplicable.map(({ file, kind, reason }) => [file, kind, reason]),
    ),
    ...part(
      ['change', 'kind', 'id', 'what differs'],
      changes.map(({ change, kind, id, keys }) => [change, kind, id, listed(keys, 8)]),
      ...(more > 0 ? [`and ${more.toLocaleString('en-US')} more`] : []),
    ),
    ...part(
      ['transformation', 'rows', 'created', 'updated', 'unchanged', 'deleted'],
      result.runs.map((run) => [run.transformation, run.rows, run.created, run.updated, run.unchanged, run.deleted]),
    ),
    `${result.summary}.`,
  ];
}
