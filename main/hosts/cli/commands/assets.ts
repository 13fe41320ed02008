import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import type { TableLayout } from '../../../assets/table/layout.ts';
import { command } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table } from '../terminal.ts';
import { answerEdit } from './changes.ts';
import { scopeOption, withinScope } from './module-contents.ts';

interface Common {
  json?: boolean;
  dryRun?: boolean;
}

interface ImportOptions extends Common {
  levels?: string;
  id?: string;
  parent?: string;
  name?: string;
}

interface PropertyOptions extends Common {
  unit?: string;
  text?: boolean;
  remove?: boolean;
}

/** Deeper levels are shown at this indent, so that a line stays a line. */
const DEEPEST_INDENT = 20;

export function addAssetCommands(program: Command, session: Session): void {
  command(program, 'assets <project>', 'list the assets', 'assets plant.weir --under LS07')
    .option('--under <id>', 'only this asset and those below it')
    .addOption(scopeOption())
    .option('--view <name>', 'only the members of this view, with its names for their properties')
    .action(async (path: string, options: Common & { under?: string; scope?: string; view?: string }) => {
      const api = await session.open(path, 'read');
      const all = await api.assets.list({ under: options.under, view: options.view });
      const assets = await withinScope(api, options.scope, 'assets', all, ({ id, space }) => [id, `${space}:${id}`]);
      await answer(options, assets, () => {
        if (assets.length === 0 && all.length > 0) return 'No asset is in that scope.';
        if (assets.length === 0 && options.view !== undefined) return 'The view holds no such asset.';
        if (assets.length === 0) return 'There are no assets yet. "weir import-assets" builds them from a table.';
        const top = assets.reduce((least, asset) => Math.min(least, asset.path.length), Infinity);
        const rows = assets.map(({ id, name, path: steps, properties }) => [
          '  '.repeat(Math.min(DEEPEST_INDENT, steps.length - top)) + id,
          name,
          Object.keys(properties).length,
        ]);
        return table(['id', 'name', 'properties'], rows);
      });
    });

  command(
    program,
    'import-assets <project> <file>',
    'build a hierarchy from a table',
    'import-assets plant.weir pumps.csv --levels Station,Pump',
  )
    .addOption(new Option('--levels <columns>', 'the columns of the levels, from the top').conflicts(['id', 'parent']))
    .option('--id <column>', "the column of each asset's id")
    .option('--parent <column>', "the column of its parent's id")
    .option('--name <column>', 'the column of its name')
    .option('--dry-run', 'say what would be done, and change nothing')
    .action(async (path: string, file: string, options: ImportOptions) => {
      const input = { file: namedFile(file), layout: layoutOf(options), dryRun: options.dryRun };
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.assets.importTable(input));
    });

  addEditingCommands(program, session);
}

function addEditingCommands(program: Command, session: Session): void {
  command(program, 'add-asset <project> <id>', 'add an asset', 'add-asset plant.weir LS07.P3 --parent LS07')
    .option('--name <name>', 'its name (default: the id)')
    .option('--parent <id>', 'the asset above it (default: none)')
    .action(async (path: string, id: string, options: Common & { name?: string; parent?: string }) => {
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.assets.add({ id, name: options.name, parent: options.parent }));
    });

  command(
    program,
    'rename-asset <project> <id> <name>',
    'give an asset another name; its id stays',
    'rename-asset plant.weir LS07 "Mill Creek"',
  ).action(async (path: string, id: string, name: string, options: Common) => {
    const api = await session.open(path, 'write');
    await answerEdit(options, await api.assets.rename({ id, name }));
  });

  command(program, 'move-asset <project> <id>', 'move an asset, with all below it', 'move-asset plant.weir LS07 --top')
    .addOption(new Option('--parent <id>', 'under this asset').conflicts('top'))
    .option('--top', 'to the top level')
    .action(async (path: string, id: string, options: Common & { parent?: string; top?: boolean }) => {
      if (options.parent === undefined && !options.top) throw new WeirError('Give --parent ID or --top.', 'usage');
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.assets.move({ id, parent: options.parent ?? null }));
    });

  command(
    program,
    'delete-asset <project> <id>',
    'delete an asset with its links and virtual parameters; samples stay',
    'delete-asset plant.weir LS07 --subtree',
  )
    .option('--subtree', 'delete the assets below it too')
    .option('--dry-run', 'say what would be done, and change nothing')
    .action(async (path: string, id: string, options: Common & { subtree?: boolean }) => {
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.assets.remove({ id, subtree: options.subtree, dryRun: options.dryRun }));
    });

  command(
    program,
    'set-property <project> <asset> <name> [value]',
    'set or remove a property of an asset',
    'set-property plant.weir LS07 area 78.5 --unit ft2',
  )
    .option('--unit <unit>', 'the unit of a number (default: the one that it had)')
    .option('--text', 'keep the value as text, even if it looks like a number')
    .addOption(new Option('--remove', 'take the property away').conflicts(['unit', 'text']))
    .action(async (path: string, id: string, name: string, text: string | undefined, options: PropertyOptions) => {
      if ((text === undefined) !== Boolean(options.remove)) throw new WeirError('Give a value or --remove.', 'usage');
      const type = options.text ? ('text' as const) : undefined;
      const change = text === undefined ? { remove: [name] } : { set: [{ name, text, type, unit: options.unit }] };
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.assets.setProperties({ id, ...change }));
    });
}

function layoutOf({ levels, id, parent, name }: ImportOptions): TableLayout {
  if (levels !== undefined) return { levels: levels.split(','), name };
  if (id !== undefined && parent !== undefined) return { id, parent, name };
  throw new WeirError('Say how the table is laid out: give --levels, or both --id and --parent.', 'usage');
}
