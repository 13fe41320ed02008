import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import type { Api } from '../../../api/routes.ts';
import { deliver } from '../file-output.ts';
import { command } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table } from '../terminal.ts';

interface Common {
  json?: boolean;
}

export function scopeOption(): Option {
  return new Option('--scope <id>', 'only those of a location or saved selection; "weir scopes" lists them');
}

/** Keeps the rows that `--scope` leaves, each known by any of its `ids`. */
export async function withinScope<Row>(
  api: Api,
  scope: string | undefined,
  of: 'assets' | 'series',
  rows: Row[],
  ids: (row: Row) => string[],
): Promise<Row[]> {
  if (scope === undefined) return rows;
  const members = new Set((await api.contents.members({ scope }))[of]);
  return rows.filter((row) => ids(row).some((id) => members.has(id)));
}

export function addModuleContentCommands(program: Command, session: Session): void {
  const open = (path: string): Promise<Api> => session.open(path, 'read');
  const none = (what: string): string => `There are no ${what} yet. "weir deploy" brings them in.`;

  command(program, 'scopes <project>', 'list the locations and saved selections of series', 'scopes plant.weir').action(
    async (path: string, options: Common) => {
      const scopes = await (await open(path)).contents.scopes();
      const rows = scopes.map(({ externalId, kind, name, description }) => [externalId, kind, name, description]);
      await answer(options, scopes, () =>
        rows.length > 0 ? table(['id', 'kind', 'name', 'description'], rows) : none('scopes'),
      );
    },
  );

  command(program, 'origins <project>', 'list where RAW tables and data sets come from', 'origins plant.weir').action(
    async (path: string, options: Common) => {
      const origins = await (await open(path)).contents.origins();
      const rows = origins.map(({ externalId, source, dataSetExternalId, rawTables = [], description }) => {
        const tables = rawTables.map(({ dbName, tableName }) => `${dbName}.${tableName}`).join(', ');
        return [externalId, source, dataSetExternalId, tables, description];
      });
      const headings = ['pipeline', 'source', 'data set', 'RAW tables', 'description'];
      await answer(options, origins, () => (rows.length > 0 ? table(headings, rows) : none('extraction pipelines')));
    },
  );

  command(program, 'files <project>', 'list the files that modules have stored', 'files plant.weir').action(
    async (path: string, options: Common) => {
      const files = await (await open(path)).contents.files();
      const rows = files.map(({ externalId, name, mimeType, bytes, assets }) => [
        externalId,
        name,
        mimeType,
        bytes,
        assets.join(', '),
      ]);
      await answer(options, files, () =>
        rows.length > 0 ? table(['id', 'name', 'type', 'bytes', 'assets'], rows) : none('files'),
      );
    },
  );

  command(
    program,
    'save-file <project> <id>',
    'write out a stored file',
    'save-file plant.weir pump_curve -o curve.pdf',
  )
    .option('-o, --output <file>', 'write to this file, not to standard output')
    .action(async (path: string, id: string, options: Common & { output?: string }) => {
      if (options.output === undefined && (options.json || process.stdout.isTTY)) {
        throw new WeirError('Add -o FILE.', 'usage');
      }
      const output = options.output === undefined ? undefined : namedFile(options.output);
      const saved = await (await open(path)).contents.saveFile({ id, output });
      await deliver(session, options, { ...saved, warnings: [] }, counted(saved.bytes, 'byte'));
    });
}
