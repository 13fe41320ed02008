import { listed, quoted } from '#core/text.ts';
import { sqlText } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { QueryFault, usersFault, type NameUse } from './faults.ts';
import { checkReading } from './guard.ts';
import { partsOf, readConsoleTables, tablesNamed, unknownTable, type ConsoleTable } from './tables.ts';
import { checkLength, nodesOf, parseSelect, withParser, writeSelect, type SqlNode } from './tree.ts';
import { toJson, type Json } from './values.ts';

export interface ConsoleResult {
  /** No two have one name. */
  columns: { name: string; type: string }[];
  batches: AsyncIterable<Json[][]>;
  warnings: string[];
}

const SHOW_TABLES = /^\s*show\s+(all\s+)?tables[\s;]*$/i;

/** Runs a user's query in DuckDB's dialect. It takes the connection over: nothing can be written on it afterwards. */
export async function runConsoleQuery(sql: Sql, text: string, staging: string): Promise<ConsoleResult> {
  checkLength(text);
  await sql.beginReadOnly();
  const tables = await readConsoleTables(sql);
  const stored = await sql.value<string[]>(
    'SELECT list(table_name) FROM duckdb_tables() WHERE database_name = current_database()',
  );
  const fail = (error: unknown, tree?: SqlNode): never => {
    throw usersFault(error, text, namesIn(tree));
  };
  const { query, used, tree } = SHOW_TABLES.test(text)
    ? { query: listing(tables), used: [] }
    : await withParser(staging, (parser) => rewrite(parser, text, tables, stored)).catch(fail);
  const warnings = used.some(({ path }) => path.join() === 'samples') ? await correctionWarnings(sql) : [];
  const { names, types, batches } = await sql.stream(query).catch((error: unknown) => fail(error, tree));
  async function* converted(): AsyncGenerator<Json[][]> {
    try {
      for await (const rows of batches) yield rows.map((row) => row.map((value, at) => toJson(value, types[at]!)));
    } catch (error) {
      fail(error);
    }
  }
  return {
    columns: names.map((name, at) => ({ name, type: types[at]!.alias ?? String(types[at]) })),
    batches: converted(),
    warnings,
  };
}

function listing(tables: ConsoleTable[]): string {
  const rows = tables.map((table) => `(${sqlText(partsOf(table, tables).join('.'))}, ${sqlText(table.group)})`);
  return `FROM (VALUES ${rows.join(', ')}) tables(name, kind)`;
}

/** Points each of the console's names at a definition in front of the query. Weir's `stored` tables can be read as they are. */
async function rewrite(
  parser: Sql,
  text: string,
  tables: ConsoleTable[],
  stored: string[],
): Promise<{ query: string; used: ConsoleTable[]; tree?: SqlNode }> {
  const direct = new Set([
    ...stored.map((name) => `main.${name}`),
    'information_schema.tables',
    'information_schema.columns',
  ]);
  const isDirect = (path: string[]): boolean => path.length === 2 && direct.has(path.join('.').toLowerCase());
  const used: ConsoleTable[] = [];
  const nameOf = (table: ConsoleTable): string => `console_table_${used.indexOf(table)}`;

  const tree = await parseSelect(parser, text);
  checkReading(tree, (node) => {
    const { path } = node.qualified_name!;
    const found = tablesNamed(tables, path);
    if (found.length === 0 && isDirect(path)) return;
    if (found.length === 0 && isDirect(['main', ...path])) return pointAt(node, ['main', ...path]);
    if (found.length !== 1) throw new QueryFault(unknownTable(path, tables), node);
    if (!used.includes(found[0]!)) used.push(found[0]!);
    pointAt(node, [nameOf(found[0]!)]);
  });

  // What runs is this text, so it is checked in its turn.
  const wrapped = `SELECT * FROM (${await writeSelect(parser, tree)})`;
  checkReading(await parseSelect(parser, wrapped), ({ qualified_name: name }) => {
    const { path } = name!;
    if (!isDirect(path) && !used.some((table) => nameOf(table) === path.join('.'))) {
      throw new QueryFault(unknownTable(path, tables), {});
    }
  });
  const definitions = used.map((table) => `${nameOf(table)} AS NOT MATERIALIZED (${table.sql()})`);
  return { query: used.length > 0 ? `WITH ${definitions.join(', ')}\n${wrapped}` : wrapped, used, tree };
}

/** In the order written. */
function namesIn(tree?: SqlNode): NameUse[] {
  const uses = [...nodesOf(tree)].flatMap(({ column_names, function_name, query_location = 0 }) => {
    const name = column_names?.at(-1) ?? function_name;
    return name ? [{ name, query_location }] : [];
  });
  return uses.sort((a, b) => a.query_location - b.query_location);
}

function pointAt(node: SqlNode, path: string[]): void {
  node.alias ||= node.qualified_name!.path.at(-1);
  Object.assign(node, {
    catalog_name: '',
    schema_name: path.at(-2) ?? '',
    table_name: path.at(-1),
    qualified_name: { path },
  });
}

async function correctionWarnings(sql: Sql): Promise<string[]> {
  const corrected = await sql.all<{ series: string }>('SELECT DISTINCT series FROM corrections ORDER BY ALL');
  if (corrected.length === 0) return [];
  return [
    `The samples here are as imported, without the corrections of ${listed(corrected.map(({ series }) => quoted(series)))}. An export has the corrected values.`,
  ];
}
