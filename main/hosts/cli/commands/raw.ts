import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import type { ResultRows } from '#storage/transformations/result.ts';
import { command, wholeNumber } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, warn, type Cell } from '../terminal.ts';

interface Json {
  json?: boolean;
}

export function addRawCommands(program: Command, session: Session): void {
  command(
    program,
    'raw <project> [database] [table]',
    'list the RAW tables, or the rows of one',
    'raw plant.weir gis pumps',
  )
    .option('--limit <rows>', 'the most rows to list', wholeNumber, 1000)
    .option('--offset <rows>', 'the rows to pass over', wholeNumber, 0)
    .action(
      async (
        path: string,
        dbName: string | undefined,
        tableName: string | undefined,
        { limit, offset, ...options }: Json & { limit: number; offset: number },
      ) => {
        const api = await session.open(path, 'read');
        if (dbName !== undefined && tableName !== undefined) {
          const result = await api.raw.rows({ dbName, tableName, limit, offset });
          if (options.json && result.total > offset + limit) {
            warn([`These are ${shownOf(result)}. --limit gives more.`]);
          }
          return answer(options, resultObjects(result), () => resultLines(result));
        }
        const tables = (await api.raw.list({}))
          .filter((each) => (dbName ?? each.dbName) === each.dbName)
          .map((each) => ({
            ...each,
            lastUpdatedTime: each.lastUpdatedTime === null ? null : new Date(each.lastUpdatedTime).toISOString(),
          }));
        if (dbName !== undefined && tables.length === 0) {
          throw new WeirError(`There is no table in ${quoted(dbName)}. Leave the database out to list them all.`);
        }
        const rows = tables.map((each) => [
          each.dbName,
          each.tableName,
          each.rows,
          each.columns.length,
          each.lastUpdatedTime,
        ]);
        return answer(options, tables, () => table(['database', 'table', 'rows', 'columns', 'changed'], rows));
      },
    );

  command(
    program,
    'load-raw <project> <database> <table> <file>',
    'load a CSV, xlsx or Parquet file into a RAW table',
    'load-raw plant.weir gis pumps pumps.csv',
  ).action(async (path: string, dbName: string, tableName: string, file: string, options: Json) => {
    const written = await (await session.open(path, 'write')).raw.load({ dbName, tableName, file: namedFile(file) });
    const { rows, created, changed, unchanged, deleted, warnings } = written;
    warn(warnings);
    await answer(
      options,
      written,
      () => `${counted(rows, 'row')}: ${created} new, ${changed} changed, ${unchanged} unchanged; ${deleted} removed.`,
    );
  });

  command(
    program,
    'remove-raw <project> <database> <table>',
    'remove a RAW table with its rows',
    'remove-raw plant.weir gis pumps',
  ).action(async (path: string, dbName: string, tableName: string, options: Json) => {
    const removed = await (await session.open(path, 'write')).raw.remove({ dbName, tableName });
    await answer(
      options,
      removed,
      () => `Removed ${quoted(`${dbName}.${tableName}`)} and its ${counted(removed.rows, 'row')}.`,
    );
  });
}

export function resultObjects({ columns, rows }: ResultRows): Record<string, unknown>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])));
}

export function resultLines(result: ResultRows): string[] {
  const cell = (value: unknown): Cell =>
    typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
  const lines = table(
    result.columns.map(({ name }) => name),
    result.rows.map((row) => row.map(cell)),
  );
  return result.total > result.rows.length ? [...lines, `(${shownOf(result)})`] : lines;
}

function shownOf({ rows, total }: ResultRows): string {
  return `${rows.length.toLocaleString('en-US')} of ${counted(total, 'row')}`;
}
