import type { AssetFinder } from '../asset-finder.ts';
import type { Pattern, Reading } from '../pattern.ts';
import { looseKey, usualRole } from './words.ts';

export interface ReadTag extends Reading {
  word: string;
  pattern: Pattern;
}

/** The likeliest reading of each tag that fits one of the patterns, all of which have `{role}`. */
export function readTags(tags: string[], patterns: Pattern[], finder: AssetFinder): Map<string, ReadTag> {
  const candidates = tags.map((tag) =>
    patterns.flatMap((pattern) => pattern.read(tag).map((reading) => ({ ...reading, word: reading.word!, pattern }))),
  );
  // Pumps' tags say where a station's name ends, which tells LS07 + HIGH_LEVEL from LS07_HIGH + LEVEL.
  const stations = new Set<string>();
  const isKnown = (tag: ReadTag): boolean =>
    stations.has(looseKey(tag.station ?? tag.asset)) || finder.matches(tag).length > 0;
  for (const readings of candidates) {
    const station = likeliest(readings, isKnown)?.station;
    if (station !== undefined) stations.add(looseKey(station));
  }

  const read = new Map<string, ReadTag>();
  for (const [index, readings] of candidates.entries()) {
    const best = likeliest(readings, isKnown);
    if (best) read.set(tags[index]!, best);
  }
  return read;
}

/** A pump counts most, then an asset that is known, then a usual role, the longer the better. Ties go to the first. */
function likeliest(readings: ReadTag[], isKnown: (tag: ReadTag) => boolean): ReadTag | undefined {
  let best: { reading: ReadTag; score: number } | undefined;
  for (const reading of readings) {
    const role = usualRole(reading.word) ? 2 - 1 / reading.word.length : 0;
    const score =
      (reading.isPump ? 8 : 0) + (reading.station === undefined ? 0 : 4) + (isKnown(reading) ? 2 : 0) + role;
    if (!best || score > best.score) best = { reading, score };
  }
  return best?.reading;
}
