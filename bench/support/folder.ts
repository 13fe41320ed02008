import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let folder = process.env.WEIR_BENCH_DATA;

/** Where the simulated data goes. It is removed at the end, unless `WEIR_BENCH_DATA` names a folder to keep it in. */
export function dataFolder(): string {
  if (folder === undefined) {
    const made = (folder = mkdtempSync(join(tmpdir(), 'weir-bench-')));
    process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  }
  mkdirSync(folder, { recursive: true });
  return folder;
}
