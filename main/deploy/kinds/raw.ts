import { posix } from 'node:path';
import { counted } from '#core/text.ts';
import { loadRawLines, rawAsCsv, rawAsLines, survivesCsv } from '#storage/deploy/raw-files.ts';
import { loadRawFile } from '#storage/raw/load.ts';
import { makeRawDatabase, makeRawTable, readRawDatabases, readRawTables, type RawName } from '#storage/raw/tables.ts';
import type { TableFile } from '#storage/tables/files/file.ts';
import { stemsOf } from '../folder/names.ts';
import { fields, id, ignoring, optional } from '../yaml/fields.ts';
import { kind, type Resource } from './kind.ts';

type Entry = Pick<RawName, 'dbName'> & Partial<RawName>;

export const tableId = ({ dbName, tableName }: Entry): string => `${dbName}.${tableName}`;

/** Whatever its file is called, an entry is a table if it names one. */
const entries = {
  directories: ['raw'],
  schema: fields({ dbName: id, tableName: optional(id), ...ignoring('createdTime') }),
  kindOf: ({ tableName }: Entry) => (tableName === undefined ? 'database' : 'table'),
};

export const database = kind<Entry>({
  name: 'database',
  ...entries,
  id: ({ dbName }) => dbName,
  apply: (resources, { each, sql }) => each(resources, ({ dbName }) => makeRawDatabase(sql, dbName)),
  stored: async (sql) => (await readRawDatabases(sql)).map((dbName) => ({ dbName })),
});

export const table = kind<Entry>({
  name: 'table',
  label: 'RAW table',
  ...entries,
  isMain: true,
  id: tableId,
  apply: (resources, { each, sql }) => each(resources, (name) => makeRawTable(sql, name as RawName)),
  stored: async (sql) => (await readRawTables(sql)).map(({ dbName, tableName }) => ({ dbName, tableName })),
  async write(output, sql) {
    for (const stored of await readRawTables(sql)) {
      const stem = output.stem(stored.tableName);
      await output.yaml(stem, { dbName: stored.dbName, tableName: stored.tableName });
      if (stored.rows === 0) continue;
      if (await survivesCsv(sql, stored, output)) await output.file(`${stem}.Table.csv`, rawAsCsv(sql, stored));
      else await output.file(`${stem}.Table.jsonl`, rawAsLines(sql, stored));
    }
  },
});

export const rawRow = kind<RawName & { file: TableFile }>({
  name: 'rawRow',
  directories: ['raw'],
  async discover(source) {
    const tables = source.declared('table') as Resource<RawName>[];
    const isOnly = (one: Resource<RawName>, by: (other: Resource<RawName>) => string): boolean =>
      tables.every((other) => by(other) !== by(one) || tableId(other.item) === tableId(one.item));
    const stemsByRank = [
      (one: Resource<RawName>) => (isOnly(one, ({ file }) => file) ? stemsOf(one.file, 'Table') : []),
      ({ item }: Resource<RawName>) => [item.tableName, `${item.tableName}.Table`],
      (one: Resource<RawName>) => (isOnly(one, ({ item }) => item.dbName) ? [one.item.dbName] : []),
    ];
    const found = new Map<string, Resource<RawName & { file: TableFile }>>();
    for (const [rank, stems] of stemsByRank.entries()) {
      const among = source.unused();
      for (const one of tables) {
        const names = stems(one)
          .flatMap((stem) => [stem, `${stem}.RawRow`, `${stem}.RawRows`])
          .flatMap((stem) => ['csv', 'parquet', 'jsonl'].map((extension) => `${stem}.${extension}`));
        if (found.has(tableId(one.item))) continue;
        const file = source.findBeside(one.file, names, { among, anywhere: rank > 0 });
        if (file === undefined) continue;
        found.set(tableId(one.item), source.resource(file, { ...one.item, file: await source.folder.file(file) }));
      }
    }
    return [...found.values()];
  },
  id: ({ file, ...name }) => `${tableId(name)} from ${file.name}`,
  apply: (resources, deployment) =>
    deployment.each(resources, async (item) => {
      const { sql, staging, signal } = deployment;
      const { file, ...name } = item;
      // Its name alone, so that deploying a module and the tree around it are the same.
      const knownAs = posix.basename(file.name);
      const written = /\.jsonl$/i.test(knownAs)
        ? await loadRawLines(sql, name, file, knownAs)
        : await loadRawFile(sql, name, file, { staging, signal, knownAs });
      deployment.report.warnings.add(...written.warnings);
      const counts = { new: written.created, changed: written.changed, removed: written.deleted };
      const keys = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? counted(count, `${what} row`) : []));
      const isNew = written.rows > 0 && written.created === written.rows && written.deleted === 0;
      const change = isNew ? 'created' : keys.length > 0 ? 'changed' : 'unchanged';
      deployment.note(rawRow.id(item), { change, keys, count: written.rows });
    }),
});
