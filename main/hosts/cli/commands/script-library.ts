import { writeFile } from 'node:fs/promises';
import { parse } from 'node:path';
import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import { formatUtc } from '#core/time/iso.ts';
import { isSameFile, writeWhole } from '#storage/files/disk.ts';
import type { ScriptVersion } from '#storage/scripts/scripts.ts';
import type { Api } from '../../../api/routes.ts';
import type { ScriptChange } from '../../../scripts/library.ts';
import { command, reasonOption, wholeNumber } from '../options.ts';
import { readScriptFile } from '../../../scripts/script-file.ts';
import type { Session } from '../session.ts';
import { answer, table, tell, write } from '../terminal.ts';

interface Options {
  json?: boolean;
  dryRun?: boolean;
  name?: string;
  description?: string;
  reason?: string;
  version?: number;
  output?: string;
  from?: number;
  to?: number;
  file?: string;
}

const DRY_RUN = ['--dry-run', 'show what it would affect, and change nothing'] as const;

export function addScriptLibraryCommands(program: Command, session: Session): void {
  command(
    program,
    'scripts <project>',
    "list the project's scripts, with their inputs and uses",
    'scripts plant.weir',
  ).action(async (project: string, options: Options) => list(await session.open(project, 'read'), options));

  const script = program.command('script').description("save, export, compare, restore or remove a project's script");

  command(
    script,
    'save <project> <file>',
    'add a script, or save its next version',
    'script save plant.weir Runtime.inferno',
  )
    .option('--name <name>', "its name in the library (default: the file's)")
    .option('--description <text>', 'what it is for')
    .addOption(reasonOption())
    .option(...DRY_RUN)
    .action(async (project: string, file: string, options: Options) => {
      const { name = parse(file).name, description, reason } = options;
      const source = await readScriptFile(file);
      await save(await session.open(project, 'write'), { name, source, description, reason }, options);
    });

  command(
    script,
    'export <project> <name>',
    'write a script out',
    'script export plant.weir Runtime -o Runtime.inferno',
  )
    .option('--version <number>', 'an earlier version (default: the latest)', wholeNumber)
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .action(async (project: string, name: string, options: Options) => {
      const { output } = options;
      if (output !== undefined && (await isSameFile(output, project))) {
        throw new WeirError(`${output} is the project itself. Name another file.`);
      }
      const history = await (await session.open(project, 'read')).scripts.history({ name });
      const { version, source } = versionOf(history, name, options.version);
      if (output !== undefined) await writeWhole(output, (draft) => writeFile(draft, source));
      else if (!options.json) return write(source);
      await answer(options, { name, version, source }, () => `Wrote version ${version} of ${name} to ${output}.`);
    });

  command(script, 'history <project> <name>', "list a script's versions", 'script history plant.weir Runtime').action(
    async (project: string, name: string, options: Options) => {
      const history = await (await session.open(project, 'read')).scripts.history({ name });
      const versions = history.map((each) => ({ ...each, savedAt: formatUtc(each.savedAt) }));
      const rows = versions.map(({ version, savedAt, source }) => [
        version,
        savedAt,
        source.trimEnd().split('\n').length,
      ]);
      await answer(options, versions, () => table(['version', 'saved', 'lines'], rows));
    },
  );

  command(script, 'diff <project> <name>', 'show what changed in a script', 'script diff plant.weir Runtime --from 1')
    .option('--from <version>', 'the older side (default: the one before --to, or with --file the latest)', wholeNumber)
    .option('--to <version>', 'the newer side (default: the latest)', wholeNumber)
    .option('--file <file>', 'take a file as the newer side')
    .action(async (project: string, name: string, options: Options) => {
      if (options.file !== undefined && options.to !== undefined) {
        throw new WeirError('Give --to or --file, not both.', 'usage');
      }
      const file =
        options.file === undefined ? undefined : { label: options.file, source: await readScriptFile(options.file) };
      await showDiff(await (await session.open(project, 'read')).scripts.history({ name }), name, file, options);
    });

  command(
    script,
    'restore <project> <name>',
    'save an earlier version as the latest',
    'script restore plant.weir Runtime --version 2',
  )
    .requiredOption('--version <number>', 'the version to bring back', wholeNumber)
    .option(...DRY_RUN)
    .action(async (project: string, name: string, options: Options) => {
      const api = await session.open(project, 'write');
      const { source } = versionOf(await api.scripts.history({ name }), name, options.version);
      await save(api, { name, source }, options);
    });

  command(
    script,
    'remove <project> <name>',
    'remove an unused script, with its history',
    'script remove plant.weir Runtime',
  ).action(async (project: string, name: string, options: Options) => {
    await (await session.open(project, 'write')).scripts.remove({ name });
    await answer(options, { removed: name }, () => `Removed ${name}.`);
  });
}

async function list(api: Api, options: Options): Promise<void> {
  const scripts = await api.scripts.list();
  const json = scripts.map(({ source, savedAt, ...script }) => ({ ...script, savedAt: formatUtc(savedAt) }));
  await answer(options, json, () => {
    if (scripts.length === 0) return 'There are no scripts yet. "weir script save" adds one.';
    const rows = scripts.map(({ name, version, type, inputs, usedBy, description }) => {
      const typed = inputs.map((input) => `${input.name} : ${input.type}`);
      return [name, version, type, typed.join(', '), listed(usedBy, 3), description];
    });
    return table(['name', 'version', 'gives', 'inputs', 'used by', 'description'], rows);
  });
}

async function save(api: Api, change: ScriptChange, options: Options): Promise<void> {
  const { name } = change;
  const { affected, broken } = options.dryRun
    ? await api.scripts.impact(change)
    : { ...(await api.scripts.save(change)), broken: [] };
  const version = options.dryRun ? null : versionOf(await api.scripts.history({ name: name.trim() }), name).version;
  for (const { problem } of broken) tell(`This would break ${problem}`);
  if (broken.length > 0) process.exitCode = 1;
  const parameters = counted(affected.length, 'virtual parameter');
  const summary = options.dryRun
    ? `Nothing was saved. The change would affect ${parameters}`
    : `${name} is at version ${version}. The change affects ${parameters}`;
  await answer(options, { name, version, affected, broken }, () => [
    `${summary}${affected.length > 0 ? ':' : '.'}`,
    ...affected.map((id) => `  ${id}`),
  ]);
}

interface Side {
  label: string;
  source: string;
}

async function showDiff(
  history: ScriptVersion[],
  name: string,
  file: Side | undefined,
  options: Options,
): Promise<void> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const side = ({ version, source }: ScriptVersion): Side => ({ label: `${name}, version ${version}`, source });
  const newer = versionOf(history, name, options.to);
  const older = versionOf(history, name, options.from ?? (file ? newer.version : Math.max(1, newer.version - 1)));
  const [from, to] = [side(older), file ?? side(newer)];
  const [before, after] = [from, to].map(({ source }) => source.replace(/\r\n?/g, '\n')) as [string, string];
  const settings = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const diff =
    before === after ? '' : createTwoFilesPatch(from.label, to.label, before, after, undefined, undefined, settings);
  await answer(options, { from: from.label, to: to.label, diff }, () =>
    diff === '' ? `${to.label} is the same as ${from.label}.` : diff.trimEnd().split('\n'),
  );
}

/** By default, the latest. */
function versionOf(history: ScriptVersion[], name: string, wanted?: number): ScriptVersion {
  const found = history.find(({ version }) => wanted === undefined || version === wanted);
  if (found) return found;
  throw new WeirError(`${quoted(name)} has no version ${wanted}. Its versions run from 1 to ${history[0]!.version}.`);
}
