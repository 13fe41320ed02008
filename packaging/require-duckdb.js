import { Arch } from 'electron-builder';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** npm fetches DuckDB only for the machine that it runs on. An installer for another would build, and open no project. */
export default function requireDuckDb({ electronPlatformName, arch, packager }) {
  const target = `${electronPlatformName}-${Arch[arch]}`;
  if (existsSync(join(packager.projectDir, 'node_modules', '@duckdb', `node-bindings-${target}`))) return;
  throw new Error(`DuckDB for ${target} is not installed. Build that installer on a machine of its kind.`);
}
