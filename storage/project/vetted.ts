// Looking through a file for stored macros takes a fifth of a short command, since DuckDB lists all its own functions too.
// So this machine remembers the files that passed. A file is known by what the system says of it, which no sender can choose.

import { lstatSync, readFileSync, statSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeWhole } from '../files/disk.ts';
import { logsOf } from './file.ts';

const MOST_REMEMBERED = 50;
/** In milliseconds: until so long after a change, another one might get the same time. Some disks count whole seconds. */
const TICK = { fine: 50, coarse: 2500 };

/** Runs `vet`, unless the file has passed it as it is now. Call it while the file is locked against writers. */
export async function vetOnce(file: string, listFile: string, vet: () => Promise<void>): Promise<void> {
  // Only commands come here, which have nothing else to do meanwhile.
  const stamp = unlessFailed(() => stampOf(file));
  const passed = unlessFailed(() => readFileSync(listFile, 'utf8').split('\n')) ?? [];
  if (stamp !== undefined && passed.includes(stamp)) return;
  await vet();
  if (stamp === undefined) return;
  try {
    await mkdir(dirname(listFile), { recursive: true });
    const text = [stamp, ...passed].slice(0, MOST_REMEMBERED).join('\n');
    await writeWhole(listFile, (draft) => writeFile(draft, text), { isPassing: true });
  } catch {
    // It is looked through again next time.
  }
}

/** Nothing, where a log holds a part of the project, or the system could not tell this file from another. */
function stampOf(file: string): string | undefined {
  if (logsOf(file).some((log) => lstatSync(log, { throwIfNoEntry: false }))) return undefined;
  const { dev, ino, size, mtimeNs, ctimeNs, ctimeMs } = statSync(file, { bigint: true });
  const tick = ctimeNs % 1_000_000_000n === 0n ? TICK.coarse : TICK.fine;
  if (ino === 0n || Date.now() - Number(ctimeMs) < tick) return undefined;
  return [dev, ino, size, mtimeNs, ctimeNs].join(' ');
}

function unlessFailed<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
