import { basename } from 'node:path';
import { z } from 'zod';
import { counted, quoted } from '#core/text.ts';
import { noteChange } from '#storage/journal/record.ts';
import { typeName } from '#storage/raw/columns.ts';
import { loadRawFile } from '#storage/raw/load.ts';
import { dropRawTable, findRawTable, readRawTables, type RawName } from '#storage/raw/tables.ts';
import { readResult } from '#storage/transformations/result.ts';
import { rawSource } from '#storage/transformations/sources/raw.ts';
import { route } from '../api/route.ts';
import { userFile } from '../transfers/user-file.ts';

const name = z.string().min(1, 'must not be empty');
const rawName = z.object({ dbName: name, tableName: name });

const titleOf = ({ dbName, tableName }: RawName): string => `the RAW table ${quoted(`${dbName}.${tableName}`)}`;

export const list = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    return (await project.read(readRawTables, signal)).map(({ dbName, tableName, rows, lastUpdatedTime, columns }) => ({
      ...{ dbName, tableName, rows, lastUpdatedTime },
      columns: columns.map((column) => ({ name: column.name, type: typeName(column.type) })),
    }));
  },
});

/** A page of rows, as a transformation sees them. */
export const rows = route({
  input: rawName.extend({ offset: z.int().min(0).default(0), limit: z.int().min(0).default(1000) }),
  run: ({ offset, limit, ...table }, { project, signal }) =>
    project.read(async (sql) => {
      const source = rawSource(findRawTable(await readRawTables(sql), table));
      return readResult(sql, source.sql, source.columns, { offset, limit });
    }, signal),
});

/** The file is known by the last part of its name, so a newer copy from any folder replaces its rows. */
export const load = route({
  input: rawName.extend({ file: userFile }),
  async run({ file, ...table }, { project, signal, progress }) {
    await project.refuseOwnFile(file.path);
    progress({ label: `Loading ${file.name}`, fraction: null });
    return project.write(async (sql) => {
      const knownAs = basename(file.name);
      const written = await loadRawFile(sql, table, file, { staging: project.staging, signal, knownAs });
      if (written.created + written.changed + written.deleted > 0) {
        const summary = `Loaded ${counted(written.rows, 'row')} of ${knownAs} into ${titleOf(table)}`;
        await noteChange(sql, { summary, lasts: 'Load the file as it was, or remove the table.' });
      }
      return written;
    }, signal);
  },
});

export const remove = route({
  input: rawName,
  run: (table, { project, signal }) =>
    project.write(async (sql) => {
      const { rows } = await dropRawTable(sql, table);
      await noteChange(sql, { summary: `Removed ${titleOf(table)}`, lasts: 'Load its files again.' });
      return { rows };
    }, signal),
});
