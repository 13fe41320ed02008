// DuckDB's bare load of a CSV into the sorted plain table, in a fresh process: `FILE CSV LAYOUT SERIES`. It checks nothing.

import { withPlainTable } from './plain-table.ts';

const [file, csv, layout, width] = process.argv.slice(2);
await withPlainTable(file!, 'READ_WRITE', async (connection) => {
  const wide = `SELECT unnest(range(${width}))::INTEGER AS id, epoch_ms("Time") AS t, unnest(list_value(*COLUMNS(* EXCLUDE "Time")))::DOUBLE AS v`;
  // The simulated tags end in a pump's number and a role, which spares the baseline a table of names.
  const long = `SELECT (2 * substr("Tag", 16, 4)::INTEGER + ends_with("Tag", 'amps')::INTEGER) AS id, epoch_ms("Time") AS t, "Value"::DOUBLE AS v`;
  await connection.run(`
    CREATE TABLE s AS ${layout === 'wide' ? wide : long}, 0::UTINYINT AS q FROM read_csv('${csv}') ORDER BY id, t;
    CHECKPOINT`);
});
