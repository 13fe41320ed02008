// The parts of DuckDB's library that every command needs. Its index copies some hundreds of names five times over, which
// takes longer than loading these.

export { DuckDBDataChunk } from '@duckdb/node-api/lib/DuckDBDataChunk.js';
export { DuckDBInstance } from '@duckdb/node-api/lib/DuckDBInstance.js';
export { DOUBLE, LIST, VARCHAR } from '@duckdb/node-api/lib/DuckDBType.js';
export { JSDuckDBValueConverter } from '@duckdb/node-api/lib/JSDuckDBValueConverter.js';
export { listValue } from '@duckdb/node-api/lib/values/DuckDBListValue.js';
