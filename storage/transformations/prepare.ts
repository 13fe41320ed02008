import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { readCorrections } from '../corrections/corrections.ts';
import type { Sql } from '../database/sql.ts';
import type { Schema } from '../model/schema/schema.ts';
import { findRawTable, readRawTables, type RawTable } from '../raw/tables.ts';
import { parseQuery, translate, type ParsedQuery, type Translation } from '../spark/translate.ts';
import { isForInstances } from './destinations/instances.ts';
import { hostOf } from './sources/host.ts';
import { nameSource, type NamedSource } from './sources/named.ts';
import type { Transformation } from './types.ts';

/**
 * Translates a transformation's query against the project as it is. Or names an empty RAW table that it reads, which
 * has no columns to translate against.
 */
export async function prepare(
  sql: Sql,
  schema: Schema,
  { query: text, destination }: Pick<Transformation, 'query' | 'destination'>,
  marks: ReadonlyMap<string, string> = new Map(),
): Promise<(Translation & { warnings: string[] }) | { empty: string }> {
  const query = parseQuery(text);
  const rawTables = await readRawTables(sql);
  const { sources, tables } = sourcesOf(query, schema, rawTables);
  const empty = tables.find(({ rows }) => rows === 0);
  if (empty) return { empty: `${empty.dbName}.${empty.tableName}` };

  const defaultSpace = isForInstances(destination) ? destination.instanceSpace : undefined;
  const translation = await translate(query, await hostOf({ sql, schema, rawTables, defaultSpace, marks }));
  const readsSamples = sources.some((source) => source.is === 'classic' && source.kind.endsWith('datapoints'));
  const corrected = [...new Set(readsSamples ? (await readCorrections(sql)).map(({ series }) => quoted(series)) : [])];
  const warnings =
    corrected.length > 0
      ? [`it reads samples as they were imported, without the corrections of ${listed(corrected)}.`]
      : [];
  return { ...translation, warnings };
}

/** None if any is unknown, which translating then reports with its line and column. */
function sourcesOf(
  query: ParsedQuery,
  schema: Schema,
  rawTables: RawTable[],
): { sources: NamedSource[]; tables: RawTable[] } {
  try {
    const sources = query.sources.map((reference) => nameSource(schema, reference));
    return {
      sources,
      tables: sources.flatMap((source) => (source.is === 'raw' ? findRawTable(rawTables, source.table) : [])),
    };
  } catch (error) {
    if (error instanceof WeirError) return { sources: [], tables: [] };
    throw error;
  }
}
