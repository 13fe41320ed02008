import { z } from 'zod';
import type { Cell, TableColumn } from '#core/table.ts';
import { runConsoleQuery, type ConsoleResult } from '#storage/console/query.ts';
import { partsOf, readConsoleTables } from '#storage/console/tables.ts';
import { asText, type Json } from '#storage/console/values.ts';
import { route } from '../api/route.ts';
import { output, writeOutput } from '../exports/output.ts';
import { DEFAULT_ROWS, MOST_ROWS } from './limits.ts';

/** An answer is one text in memory. */
const MOST_CHARACTERS = 100_000_000;

export const tables = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    const all = await project.read(readConsoleTables, signal);
    return all.map((table) => ({
      group: table.group,
      parts: partsOf(table, all),
      note: table.note,
      columns: table.columns,
    }));
  },
});

export const query = route({
  input: z.object({ query: z.string(), limit: z.int().min(1).max(MOST_ROWS).default(DEFAULT_ROWS) }),
  run: ({ query, limit }, { project, signal }) =>
    project.read(async (sql) => {
      const { columns, batches, warnings } = await runConsoleQuery(sql, query, project.staging);
      const rows: Json[][] = [];
      let characters = 0;
      for await (const batch of batches) {
        for (const row of batch) {
          characters += JSON.stringify(row).length;
          if (rows.length === limit || characters > MOST_CHARACTERS) return { columns, rows, hasMore: true, warnings };
          rows.push(row);
        }
      }
      return { columns, rows, hasMore: false, warnings };
    }, signal),
});

/** Writes every row to a CSV file, as the rows come. */
export const save = route({
  input: output.pick({ output: true, decimalComma: true }).extend({ query: z.string() }),
  run: (input, context) =>
    context.project.read(async (sql) => {
      const { columns, batches, warnings } = await runConsoleQuery(sql, input.query, context.project.staging);
      let count = 0;
      async function* rows(): AsyncGenerator<Cell[][]> {
        for await (const batch of batches) {
          context.progress({ label: `Wrote ${(count += batch.length).toLocaleString('en-US')} rows`, fraction: null });
          yield batch.map((row) => row.map((value, at) => cellOf(value, columns[at]!)));
        }
      }
      const table = { columns: columns.map(({ name }): TableColumn => ({ heading: name, type: 'id' })), rows: rows() };
      const file = await writeOutput(
        context,
        { ...input, format: 'csv' },
        { title: 'query', table, method: () => Promise.resolve([]) },
      );
      return { ...file, rows: count, warnings };
    }, context.signal),
});

function cellOf(value: Json, { type }: ConsoleResult['columns'][number]): Cell {
  if (typeof value === 'string' && type.endsWith('INT')) return BigInt(value);
  return typeof value === 'object' && value !== null ? asText(value) : value;
}
