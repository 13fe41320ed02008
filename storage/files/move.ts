import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
/** About two and a half seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

/** Windows moves no file that is open, and virus scanners and sync programs open each new one for a moment. */
export async function moveOver(
  from: string,
  to: string,
  { move = rename, pauses = process.platform === 'win32' ? PAUSES_MS : [] } = {},
): Promise<void> {
  for (const pause of pauses) {
    try {
      return await move(from, to);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await sleep(pause);
  }
  await move(from, to);
}
