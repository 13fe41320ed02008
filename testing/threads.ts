import { beforeEach, vi } from 'vitest';

/** Has this file's tests run DuckDB on every core, as users do. Others run it on one thread. */
export function everyThread() {
  beforeEach(() => void vi.stubEnv('WEIR_THREADS', undefined));
}
