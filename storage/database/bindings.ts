import type Bindings from '@duckdb/node-bindings';
import { createRequire } from 'node:module';

/** DuckDB's native functions. An `import` would copy all their names, which a short command notices. */
export const bindings = createRequire(import.meta.url)('@duckdb/node-bindings') as typeof Bindings;
