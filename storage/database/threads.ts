import { availableParallelism } from 'node:os';
import { WeirError } from '#core/errors.ts';

/** DuckDB's setting for `WEIR_THREADS`. Without it, DuckDB takes every core. */
export function threadSetting(): { threads?: string } {
  const threads = process.env.WEIR_THREADS?.trim();
  if (!threads) return {};
  if (!/^[1-9]\d{0,2}$/.test(threads)) {
    throw new WeirError(`The variable WEIR_THREADS is "${threads}". Set it to a number from 1 to 999, or remove it.`);
  }
  return { threads };
}

/** A memory limit that grows with DuckDB's threads, since each needs buffers of its own. */
export function memoryLimitOf({ baseMb, threadMb }: { baseMb: number; threadMb: number }): string {
  return `${baseMb + threadMb * Number(threadSetting().threads ?? availableParallelism())}MB`;
}
