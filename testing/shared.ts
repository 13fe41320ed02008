import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/**
 * Other people's files are not part of this repository. Tests read them from a folder `shared` beside it, and skip
 * where they are absent: `describe.skipIf(lacksShared('data/pumps'))`.
 */
export function sharedPath(path) {
  return fileURLToPath(new URL(`../../shared/${path}`, import.meta.url));
}

export function lacksShared(path) {
  const absent = !existsSync(sharedPath(path));
  if (absent) console.warn(`Skipping the tests that need ../shared/${path}, which is absent.`);
  return absent;
}
