import { Argument, InvalidArgumentError, type Command } from 'commander';
import { counted } from '#core/text.ts';
import type { SchemaInfo } from '../../../model/describe.ts';
import { assignments, command, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, type Cell } from '../terminal.ts';
import { answerEdit } from './changes.ts';

interface Common {
  json?: boolean;
  dryRun?: boolean;
  edges?: boolean;
}

interface Test {
  property: string;
  test: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'prefix' | 'null' | 'not null';
  value?: string;
}

interface PageOptions extends Common {
  where?: Test[];
  search?: string;
  sort?: string;
  offset?: number;
  limit?: number;
}

interface SetOptions extends Common {
  set?: Record<string, string>;
  clear?: string[];
  type?: string;
  start?: string;
  end?: string;
}

const KINDS = { space: 'space', container: 'container', view: 'view', model: 'dataModel' } as const;

export function addModelCommands(program: Command, session: Session): void {
  command(program, 'schema <project>', 'list the spaces, containers, views and data models', 'schema plant.weir')
    .option('--built-in', 'include the core model')
    .action(async (path: string, options: Common & { builtIn?: boolean }) => {
      const all = await (await session.open(path, 'read')).model.schema({});
      const kept = <Item extends { builtIn: boolean }>(items: Item[]): Item[] =>
        items.filter(({ builtIn }) => options.builtIn ?? !builtIn);
      const schema = {
        spaces: kept(all.spaces),
        containers: kept(all.containers),
        views: kept(all.views),
        dataModels: kept(all.dataModels),
      };
      await answer(options, schema, () => table(['kind', 'id', 'holds'], schemaRows(schema)));
    });

  command(program, 'view <project> <view>', "describe a view's properties", 'view plant.weir Pump').action(
    async (path: string, name: string, options: Common) => {
      const view = await (await session.open(path, 'read')).model.view({ view: name });
      const rows = view.properties.map(({ identifier, type, required, unit, target, storedIn }) => [
        identifier,
        `${type}${required ? ', required' : ''}`,
        unit,
        target,
        storedIn,
      ]);
      await answer(options, view, () => [
        `${view.id} holds ${counted(view.members, view.usedFor === 'edge' ? 'edge' : 'node')}.`,
        ...table(['property', 'type', 'unit', 'leads to', 'stored in'], rows),
      ]);
    },
  );

  command(
    program,
    'instances <project> <view>',
    "list a view's nodes or edges",
    'instances plant.weir Pump --where "flow>100" --sort -flow',
  )
    .option('--where <test>', 'P=V, P!=V, P<V, P<=V, P>V, P>=V or P^=PREFIX; P= finds nulls; may be repeated', tests)
    .option('--search <text>', 'only those whose id or text holds this')
    .option('--sort <properties>', 'with commas; -P sorts downwards')
    .option('--offset <count>', 'how many to skip', wholeNumber)
    .option('--limit <count>', 'how many to list (default: 100)', wholeNumber)
    .option('--edges', 'the edges of a view that is for nodes and edges')
    .action(async (path: string, view: string, options: PageOptions) => {
      const { where, search, offset, limit } = options;
      const sort = options.sort
        ?.split(',')
        .map((name) => ({ property: name.replace(/^-/, ''), descending: name.startsWith('-') }));
      const api = await session.open(path, 'read');
      const page = await api.model.instances({ view, kind: kindOf(options), where, search, sort, offset, limit });
      await answer(options, page, () => {
        const { items, total } = page;
        const names = Object.keys(items[0]?.properties ?? {}).filter((name) =>
          items.some(({ properties }) => properties[name] !== null),
        );
        const rows = items.map(({ space, externalId, properties }) => [
          space,
          externalId,
          ...names.map((name) => cellOf(properties[name])),
        ]);
        return [...table(['space', 'id', ...names], rows), `${items.length} of ${counted(total, page.kind)}.`];
      });
    });

  addEditingCommands(program, session);
}

function addEditingCommands(program: Command, session: Session): void {
  command(
    program,
    'set-instance <project> <view> <id>',
    'change a node or edge through a view, or make one named SPACE:ID',
    'set-instance plant.weir Pump P1 --set flow=120',
  )
    .option('--set <property=value>', 'a relation is an id, and a list is JSON; may be repeated', assignments)
    .option('--clear <property...>', 'set these to null')
    .option('--type <node>', 'its type')
    .option('--start <node>', 'where an edge starts')
    .option('--end <node>', 'where an edge ends')
    .option('--edges', 'it is an edge, though the view is also for nodes')
    .action(async (path: string, view: string, id: string, options: SetOptions) => {
      const properties = { ...options.set, ...Object.fromEntries((options.clear ?? []).map((name) => [name, null])) };
      const { type, start: startNode, end: endNode } = options;
      const api = await session.open(path, 'write');
      await answerEdit(
        options,
        await api.model.write({ view, kind: kindOf(options), id, properties, type, startNode, endNode }),
      );
    });

  command(
    program,
    'delete-instances <project> <ids...>',
    'delete nodes, with their edges, or edges',
    'delete-instances plant.weir site:P1',
  )
    .option('--edges', 'the ids are of edges')
    .option('--subtree', 'delete the assets below them too')
    .option('--dry-run', 'say what would be done, and change nothing')
    .action(async (path: string, ids: string[], options: Common & { subtree?: boolean }) => {
      const api = await session.open(path, 'write');
      await answerEdit(
        options,
        await api.model.remove({ kind: kindOf(options), ids, subtree: options.subtree, dryRun: options.dryRun }),
      );
    });

  command(
    program,
    'delete-schema <project>',
    'delete spaces, views or data models, or containers with their data',
    'delete-schema plant.weir view Pump/v1',
  )
    .addArgument(new Argument('<kind>', 'what to delete').choices(Object.keys(KINDS)))
    .argument('<names...>', 'each as [SPACE:]ID[/VERSION]')
    .option('--dry-run', 'say what would be done, and change nothing')
    .action(async (path: string, kind: keyof typeof KINDS, names: string[], options: Common) => {
      const api = await session.open(path, 'write');
      await answerEdit(options, await api.model.removeSchema({ kind: KINDS[kind], names, dryRun: options.dryRun }));
    });
}

function kindOf({ edges }: Common): 'edge' | undefined {
  return edges ? 'edge' : undefined;
}

function tests(text: string, earlier: Test[] = []): Test[] {
  const [, property, sign, value] = /^([\w-]+)\s*(!=|<=|>=|\^=|=|<|>)\s*(.*)$/s.exec(text) ?? [];
  if (property === undefined) throw new InvalidArgumentError('Write it as in flow>100 or name=Lead.');
  if (value === '' && (sign === '=' || sign === '!=')) {
    return [...earlier, { property, test: sign === '=' ? 'null' : 'not null' }];
  }
  return [...earlier, { property, test: sign === '^=' ? 'prefix' : (sign as Test['test']), value }];
}

function schemaRows({ spaces, containers, views, dataModels }: SchemaInfo): Cell[][] {
  const properties = (count: number): string => counted(count, 'property', 'properties');
  return [
    ...spaces.map(({ space, nodes, edges }) => [
      'space',
      space,
      `${counted(nodes, 'node')}, ${counted(edges, 'edge')}`,
    ]),
    ...containers.map((item) => [
      'container',
      item.id,
      `${properties(Object.keys(item.properties).length)}, ${counted(item.rows, 'row')}`,
    ]),
    ...views.map((item) => ['view', item.id, properties(item.properties.length)]),
    ...dataModels.map((item) => ['model', item.id, counted(item.views.length, 'view')]),
  ];
}

function cellOf(value: unknown): Cell {
  if (Array.isArray(value)) return value.map(cellOf).join(', ');
  if (typeof value !== 'object' || value === null) return value as Cell;
  return 'externalId' in value ? String(value.externalId) : JSON.stringify(value);
}
