import type { DuckDBMaterializedResult } from '@duckdb/node-api';
import type { Rows } from './answers.ts';
import { JSDuckDBValueConverter } from './duckdb.ts';

/** As `getRowObjectsJS` with plain numbers, but with no trip to another thread for each chunk. */
export function rowsOf(result: DuckDBMaterializedResult): Rows {
  const names = result.deduplicatedColumnNames();
  const rows: Record<string, unknown>[] = [];
  for (let index = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    const { rowCount } = chunk;
    const first = rows.length;
    while (rows.length < first + rowCount) rows.push({});
    names.forEach((name, column) => {
      const vector = chunk.getColumnVector(column);
      for (let row = 0; row < rowCount; row++) {
        const item = vector.getItem(row);
        const isPlain = item === null || typeof item !== 'object';
        rows[first + row]![name] = plainCopy(
          isPlain ? item : JSDuckDBValueConverter(item, vector.type, JSDuckDBValueConverter),
        );
      }
    });
  }
  return rows;
}

/** Integers of every width become numbers. */
export function plainCopy(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? Number(value) : value;
  if (Array.isArray(value)) return value.map(plainCopy);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = plainCopy(copy[key]);
  return copy;
}
