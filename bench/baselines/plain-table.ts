// DuckDB as someone would use it by hand, with none of Weir's code.

import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import bindings from '@duckdb/node-bindings';

export async function openPlainTable(
  file: string,
  mode: 'READ_ONLY' | 'READ_WRITE',
): Promise<{ connection: DuckDBConnection; close(): void }> {
  const instance = await DuckDBInstance.create(file, {
    access_mode: mode,
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
  });
  const connection = await instance.connect();
  return {
    connection,
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

export async function withPlainTable<Result>(
  file: string,
  mode: 'READ_ONLY' | 'READ_WRITE',
  work: (connection: DuckDBConnection) => Promise<Result>,
): Promise<Result> {
  const { connection, close } = await openPlainTable(file, mode);
  return work(connection).finally(close);
}

/** The quickest way to typed arrays: the bytes of a result whose columns are DOUBLE and hold no NULL. */
export async function fetchColumns(connection: DuckDBConnection, query: string): Promise<Float64Array[]> {
  const result = await connection.run(query);
  return Array.from({ length: result.columnCount }, (_, position) => {
    const column = new Uint8Array(result.rowCount * 8);
    for (let index = 0, offset = 0; index < result.chunkCount; index++) {
      const { chunk, rowCount } = result.getChunk(index);
      column.set(bindings.vector_get_data(bindings.data_chunk_get_vector(chunk, position), rowCount * 8), offset);
      offset += rowCount * 8;
    }
    return new Float64Array(column.buffer);
  });
}
