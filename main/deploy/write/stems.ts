import { createHash } from 'node:crypto';

const LONGEST_STEM = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives names for the files of one directory that work on every system, where case may count for nothing. */
export class Stems {
  private readonly taken = new Set<string>();

  /** A name that has to be changed gets a mark made from itself, so it does not depend on its neighbours. */
  for(name: string): string {
    const safe = name.replace(/[^A-Za-z0-9_-]+/g, '_').slice(0, LONGEST_STEM);
    const mark = createHash('sha256').update(name).digest('hex').slice(0, 6);
    let stem =
      safe === name && /^\w/.test(name) && !WINDOWS_DEVICE.test(name) ? name : `${safe.replace(/^-/, '_')}-${mark}`;
    for (let count = 1; this.taken.has(stem.toLowerCase()); count++) {
      stem = `${safe}-${mark}${count > 1 ? `-${count}` : ''}`;
    }
    this.taken.add(stem.toLowerCase());
    return stem;
  }
}
