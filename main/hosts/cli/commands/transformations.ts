import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Run } from '#storage/transformations/runs.ts';
import type { Outcome } from '../../../transformations/run.ts';
import { command, wholeNumber } from '../options.ts';
import { readQuery } from '../query-file.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';
import { resultLines, resultObjects } from './raw.ts';

interface Json {
  json?: boolean;
}

export function addTransformationCommands(program: Command, session: Session): void {
  command(program, 'run <project> <id>', 'run one transformation or workflow', 'run plant.weir tr_pumps --preview')
    .option('--preview', 'show the rows and what would change, and write nothing')
    .option('--limit <rows>', 'the most rows that a preview shows', wholeNumber, 100)
    .option('--workflow', 'run the workflow, where a transformation has the same id')
    .action(
      async (
        path: string,
        externalId: string,
        options: Json & { preview?: boolean; workflow?: boolean; limit: number },
      ) => {
        const api = await session.open(path, 'write');
        const named = { externalId, kind: options.workflow ? ('workflow' as const) : undefined };
        const { result, ...outcome } = options.preview
          ? await api.transformations.preview({ ...named, limit: options.limit })
          : { ...(await api.transformations.run(named)), result: null };
        warn(outcome.warnings);
        const json = {
          ...outcome,
          runs: outcome.runs.map(withUtcTimes),
          ...(result && { columns: result.columns, rows: resultObjects(result) }),
        };
        const lines = [...(result ? [...resultLines(result), ''] : []), ...outcomeLines(outcome, options.preview)];
        if (options.json || lines.length > 0) await answer(options, json, () => lines);
        if (outcome.error !== null) throw new WeirError(outcome.error);
      },
    );

  command(program, 'runs <project> [id]', 'list the runs of transformations, newest first', 'runs plant.weir tr_pumps')
    .option('--limit <runs>', 'the most to list', wholeNumber, 100)
    .action(async (path: string, externalId: string | undefined, options: Json & { limit: number }) => {
      const runs = await (await session.open(path, 'read')).transformations.runs({ externalId, limit: options.limit });
      const rows = runs.map((run) => [new Date(run.startedAt).toISOString(), ...runCells(run), run.failure?.message]);
      await answer(options, runs.map(withUtcTimes), () => table(['when', ...RUN_HEADINGS, ''], rows));
    });

  command(
    program,
    'transformations <project> [id]',
    'list transformations and workflows, or show one',
    'transformations plant.weir',
  ).action(async (path: string, id: string | undefined, options: Json) => {
    const all = await (await session.open(path, 'read')).transformations.list({});
    const isWanted = ({ externalId }: { externalId: string }): boolean => (id ?? externalId) === externalId;
    const transformations = all.transformations
      .filter(isWanted)
      .map((each) => ({ ...each, lastRun: each.lastRun && withUtcTimes(each.lastRun) }));
    const workflows = all.workflows.filter(isWanted);
    if (id !== undefined && transformations.length + workflows.length === 0) {
      const ids = [...all.transformations, ...all.workflows].map(({ externalId }) => externalId);
      throw new WeirError(
        `There is no transformation or workflow ${quoted(id)}.${didYouMean(id, ids) || ' Leave the id out to list them.'}`,
      );
    }
    await answer(options, { transformations, workflows }, () => [
      ...table(
        ['id', 'kind', 'does', 'last run'],
        [
          ...transformations.map(({ externalId, conflictMode, writes, lastRun }) => [
            externalId,
            'transformation',
            `${conflictMode} ${writes}`,
            lastRun && `${lastRun.status} ${lastRun.startedAt}`,
          ]),
          ...workflows.map(({ externalId, tasks }) => [
            externalId,
            'workflow',
            tasks.map(({ task }) => task).join(', '),
            '',
          ]),
        ],
      ),
      ...(id === undefined ? [] : transformations.flatMap(({ query }) => ['', ...query.split(/\r?\n/)])),
    ]);
  });

  command(
    program,
    'save-transformation <project> <id>',
    'make or change a transformation without a module',
    'save-transformation plant.weir tr_assets --query assets.sql --to assets',
  )
    .option('--query <file>', 'its Spark SQL')
    .option('--to <destination>', 'a type such as assets, or JSON with the fields that destination has in YAML')
    .addOption(
      new Option('--conflict-mode <mode>', 'what to do with ids that exist (default: upsert)').choices([
        'upsert',
        'abort',
        'update',
        'delete',
      ]),
    )
    .addOption(
      new Option('--nulls <effect>', 'what a null does to a stored value (default: ignore)').choices([
        'ignore',
        'clear',
      ]),
    )
    .option('--name <name>', 'its name')
    .action(
      async (
        path: string,
        externalId: string,
        options: Json & { query?: string; to?: string; conflictMode?: 'upsert'; nulls?: string; name?: string },
      ) => {
        const given = options.query === undefined ? undefined : await readQuery(options.query, '.sql');
        const api = await session.open(path, 'write');
        const old = (await api.transformations.list({})).transformations.find((each) => each.externalId === externalId);
        const [query, destination] = [
          given ?? old?.query,
          options.to === undefined ? old?.destination : destinationOf(options.to),
        ];
        if (query === undefined || destination === undefined) {
          throw new WeirError('A new transformation needs --query and --to.', 'usage');
        }
        const ignoreNullFields = options.nulls === undefined ? old?.ignoreNullFields : options.nulls === 'ignore';
        const settings = {
          name: options.name ?? old?.name,
          conflictMode: options.conflictMode ?? old?.conflictMode,
          ignoreNullFields,
        };
        const { saved } = await api.transformations.save({
          transformation: { ...old, ...settings, externalId, query, destination },
        });
        await answer(options, { externalId, saved }, () => `The transformation ${quoted(externalId)} is ${saved}.`);
      },
    );

  command(
    program,
    'remove-transformation <project> <id>',
    'remove a transformation; what it wrote stays',
    'remove-transformation plant.weir tr_assets',
  ).action(async (path: string, externalId: string, options: Json) => {
    await (await session.open(path, 'write')).transformations.remove({ externalId });
    await answer(options, { externalId }, () => `Removed the transformation ${quoted(externalId)}.`);
  });
}

const RUN_HEADINGS = ['transformation', 'status', 'rows', 'created', 'updated', 'unchanged', 'deleted'];

function runCells({ transformation, status, rows, created, updated, unchanged, deleted }: Run): (string | number)[] {
  return [transformation, status, rows, created, updated, unchanged, deleted];
}

function outcomeLines({ runs, error }: Outcome, isPreview: boolean | undefined): string[] {
  if (error === null) {
    return [...table(RUN_HEADINGS, runs.map(runCells)), ...(isPreview ? ['A preview: nothing was changed.'] : [])];
  }
  const faults = runs
    .at(-1)!
    .failure!.faults.map(({ row, externalId, property, message }) => [row, externalId, property, message]);
  return faults.length > 1 ? table(['row', 'id', 'property', 'fault'], faults) : [];
}

function withUtcTimes<Timed extends Run>(
  run: Timed,
): Omit<Timed, 'startedAt' | 'finishedAt'> & { startedAt: string; finishedAt: string } {
  return {
    ...run,
    startedAt: new Date(run.startedAt).toISOString(),
    finishedAt: new Date(run.finishedAt).toISOString(),
  };
}

/** The backend checks its fields. */
function destinationOf(text: string): { type: 'assets' } {
  try {
    return (text.trimStart().startsWith('{') ? JSON.parse(text) : { type: text }) as { type: 'assets' };
  } catch {
    throw new WeirError('--to is not valid JSON. Write it as {"type": "raw", "database": "d", "table": "t"}.', 'usage');
  }
}
