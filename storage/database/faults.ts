// DuckDB tells faults of the disk only in the words of its messages.

import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { WeirError, messageOf } from '#core/errors.ts';

/** Only errors of these kinds come from the disk. Others may quote users' text, which can say anything. */
const FROM_DISK = /^(IO|FATAL|TransactionContext|Serialization|Data Corruption) Error/;
const FULL = /No space left on device|Disk quota exceeded|File too large|not enough space on the disk/i;
const DENIED = /Permission denied|Read-only file system|Access is denied|write.protected/i;
const DAMAGED = /^(Serialization|Data Corruption) Error|Corrupt database file|Could not read (enough|all) bytes/i;
const LOCKED = /Could not set lock|being used by another process|already open in/i;

export class LockedError extends WeirError {
  constructor(
    name: string,
    /** The process that has the file, where the system tells. */
    readonly pid: number | null,
  ) {
    super(`${name} is open in another program. Close it there and try again.`, 'locked');
  }
}

export class DeniedError extends WeirError {
  constructor(name: string) {
    super(`Cannot use ${name}: permission is denied. Copy it to a folder where you may write.`);
  }
}

export class DamageError extends WeirError {
  constructor(name: string, error: unknown) {
    const cause = messageOf(error).split('\n')[0]!;
    super(`${name} cannot be read, and may be damaged or cut off. Restore it from a backup. (${cause})`);
    this.cause = error;
  }
}

/** Puts a fault of the disk in the user's words. Any other error comes back as it is. */
export function explainFault(error: unknown, { file, name = file }: { file?: string; name?: string }): unknown {
  const message = messageOf(error);
  if (error instanceof WeirError || !FROM_DISK.test(message)) return error;
  if (FULL.test(message)) {
    const place = file !== undefined && message.includes(basename(file)) ? name : `working files in ${tmpdir()}`;
    return new WeirError(
      `Cannot write ${place}: the disk is full. Nothing was changed. Free some space and try again.`,
    );
  }
  if (name === undefined) return error;
  if (LOCKED.test(message)) return new LockedError(name, Number(/\(PID (\d+)\)/.exec(message)?.[1]) || null);
  if (DENIED.test(message)) return new DeniedError(name);
  // Windows gives the cause in the user's language.
  const [, unopened, cause] = /^IO Error: Cannot open file "(.+?)": (.+)/.exec(message) ?? [];
  if (cause !== undefined && unopened === file) {
    return new WeirError(
      `Cannot open ${name} (${cause.trim()}). Close it on any other machine, or copy it to a folder where you may write.`,
    );
  }
  return DAMAGED.test(message) ? new DamageError(name, error) : error;
}

export function isFatal(error: unknown): boolean {
  return /^(FATAL|INTERNAL) Error/.test(messageOf(error));
}
