import { parse } from 'node:path';
import { Option, type Command } from 'commander';
import { counted } from '#core/text.ts';
import { assignments, command, reasonOption } from '../options.ts';
import { readScriptFile } from '../../../scripts/script-file.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

interface AttachOptions {
  name: string;
  script: string;
  asset?: string;
  having?: string;
  view?: string;
  input?: Record<string, string>;
  unit?: string;
  reason?: string;
  json?: boolean;
}

const LIBRARY_PREFIX = 'lib:';

const having = (description: string): Option => new Option('--having <role>', description).conflicts('asset');
const ofView = (description: string): Option => new Option('--view <name>', description).conflicts(['asset', 'having']);

export function addParameterCommands(program: Command, session: Session): void {
  command(
    program,
    'attach <project>',
    'make a virtual parameter from a script, or replace one',
    'attach plant.weir --asset P1 --name Runtime --script runtime.inferno --input status=role:run',
  )
    .requiredOption('--name <name>', "the parameter's name; its series id is ASSET/NAME")
    .requiredOption('--script <script>', "a .inferno file, or lib:NAME from the project's scripts or the pump library")
    .option('--asset <id>', 'the asset to attach it to')
    .addOption(having('attach it to every asset with this role, now and later; children:ROLE for their parents'))
    .addOption(ofView('attach it to every asset of this view, now and later; prop: then uses its names'))
    .option(
      '--input <name=source>',
      'a series id, role:R, parent:R, children:R, siblings:R, prop:P or value:EXPRESSION; may be repeated',
      assignments,
    )
    .option('--unit <unit>', 'the unit of its values')
    .addOption(reasonOption())
    .action(async (project: string, options: AttachOptions) => {
      const { name, asset, input, unit, reason } = options;
      const script = options.script.startsWith(LIBRARY_PREFIX)
        ? { name: options.script.slice(LIBRARY_PREFIX.length) }
        : { name: parse(options.script).name, source: await readScriptFile(options.script) };
      const api = await session.open(project, 'write');
      const attached = await api.parameters.attach({
        name,
        asset,
        having: options.having,
        view: options.view,
        script,
        inputs: input,
        unit,
        reason,
      });
      warn([...attached.warnings, ...attached.skipped.map(({ reason }) => reason)]);
      await answer(options, attached, () => {
        const what =
          (options.having ?? options.view) === undefined
            ? attached.id
            : `${name} on ${counted(attached.attached.length, 'asset')}`;
        return `${attached.replaced ? 'Replaced' : 'Attached'} ${what}, with the script ${attached.script}.`;
      });
    });

  command(
    program,
    'detach <project>',
    'take back an attachment; the script stays in the library',
    'detach plant.weir --name Runtime --having run',
  )
    .requiredOption('--name <name>', "the parameter's name")
    .option('--asset <id>', 'the asset that it was attached to')
    .addOption(having('the role that it was attached by'))
    .addOption(ofView('the view that it was attached by'))
    .action(async (project: string, options: Pick<AttachOptions, 'name' | 'asset' | 'having' | 'view' | 'json'>) => {
      const { name, asset, having: role, view } = options;
      const api = await session.open(project, 'write');
      const id = asset === undefined ? name : `${asset}/${name}`;
      await ((role ?? view) === undefined
        ? api.parameters.remove({ id })
        : api.parameters.removeFromAll({ name, having: role, view }));
      await answer(options, { detached: id }, () => `Detached ${id}.`);
    });

  command(
    program,
    'parameters <project>',
    'list the virtual parameters, with their scripts and inputs',
    'parameters plant.weir --asset P1',
  )
    .option('--asset <id>', 'only those of this asset')
    .action(async (project: string, options: { asset?: string; json?: boolean }) => {
      const parameters = await (await session.open(project, 'read')).parameters.list({ asset: options.asset });
      await answer(options, parameters, () => {
        if (parameters.length === 0) return 'There are no virtual parameters yet. "weir attach" makes one.';
        const rows = parameters.map(({ id, script, type, unit, reads, problem }) => [
          id,
          script,
          type,
          unit,
          reads.join(', '),
          problem,
        ]);
        return table(['id', 'script', 'type', 'unit', 'reads', 'problem'], rows);
      });
    });
}
