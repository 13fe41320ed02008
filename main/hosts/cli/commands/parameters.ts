import { parse } from 'node:path';
import type { Command } from 'commander';
import { assignments, command } from '../options.ts';
import { readScriptFile } from '../script-file.ts';
import type { Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

interface AttachOptions {
  name: string;
  script: string;
  asset?: string;
  input?: Record<string, string>;
  unit?: string;
  json?: boolean;
}

const LIBRARY_PREFIX = 'lib:';

export function addParameterCommands(program: Command, session: Session): void {
  command(
    program,
    'attach <project>',
    'make a virtual parameter from a script, or replace one',
    'attach plant.weir --asset P1 --name Runtime --script runtime.inferno --input status=role:run',
  )
    .requiredOption('--name <name>', "the parameter's name; its series id is ASSET/NAME")
    .requiredOption('--script <script>', "a .inferno file, or lib:NAME from the project's library")
    .option('--asset <id>', 'the asset to attach it to')
    .option(
      '--input <name=source>',
      'a series id, role:R, parent:R, children:R, siblings:R, prop:P or value:EXPRESSION; may be repeated',
      assignments,
    )
    .option('--unit <unit>', 'the unit of its values')
    .action(async (project: string, options: AttachOptions) => {
      const { name, asset, input, unit } = options;
      const script = options.script.startsWith(LIBRARY_PREFIX)
        ? { name: options.script.slice(LIBRARY_PREFIX.length) }
        : { name: parse(options.script).name, source: await readScriptFile(options.script) };
      const api = await session.open(project, 'write');
      const attached = await api.parameters.attach({ name, asset, script, inputs: input, unit });
      warn(attached.warnings);
      await answer(
        options,
        attached,
        () => `${attached.replaced ? 'Replaced' : 'Attached'} ${attached.id}, with the script ${attached.script}.`,
      );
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
        const rows = parameters.map(({ id, script, type, unit, inputs, problem }) => {
          const sources = Object.entries(inputs).map(([input, source]) => `${input}=${source}`);
          return [id, script, type, unit, sources.join(' '), problem];
        });
        return table(['id', 'script', 'type', 'unit', 'inputs', 'problem'], rows);
      });
    });
}
