// A baseline in a fresh process: `FILE QUERY PUMPS FROM STEP COUNT`. It prints a wide CSV, as `weir export` does.

import { fetchColumns, withPlainTable } from './plain-table.ts';
import { QUERIES } from './queries.ts';

const [file, name, ...numbers] = process.argv.slice(2);
const [pumps, from, step, count] = numbers.map(Number) as [number, number, number, number];
const columns: Float64Array[] = [];
await withPlainTable(file!, 'READ_ONLY', async (connection) => {
  const query = QUERIES[name as keyof typeof QUERIES];
  for (let id = 0; id < pumps; id++) {
    columns.push(...(await fetchColumns(connection, query({ id, from, step, count }))));
  }
});
const row = (index: number): string =>
  [new Date(from + index * step).toISOString(), ...columns.map((column) => column[index])].join();
console.log(['time', ...Array.from({ length: count }, (_, index) => row(index))].join('\n'));
