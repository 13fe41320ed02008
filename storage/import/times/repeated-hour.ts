// When the clocks go back, an hour of wall times comes twice. Only the order of the rows tells the two apart.

import type { TimeRange } from '#core/samples.ts';

export interface TimedRow {
  /** Its place in the file. */
  seq: number;
  wall: number;
}

export interface Passes {
  /** The rows that belong to the second pass through the hour. */
  second: TimedRow[];
  /** The first row whose pass is a guess. */
  guessed?: TimedRow;
}

/**
 * `rows` are one series' rows in and near the hour, in the order of the file. `newestFirst` is what the rest of the
 * file suggests, for a series whose own rows do not show it.
 */
export function tellPassesApart(rows: TimedRow[], hour: TimeRange, newestFirst: boolean | undefined): Passes {
  const ordered = oldestFirst(rows, hour, newestFirst);
  const inside = ordered.filter((row) => isInside(row, hour));
  if (inside.length === 0) return { second: [] };
  const stepsBack = placesWhere(inside, (step) => step < 0);
  if (stepsBack.length === 1) return { second: inside.slice(stepsBack[0]) };
  if (stepsBack.length > 1) return { second: alternate(inside, stepsBack), guessed: inside[0] };

  const repeats = placesWhere(inside, (step) => step === 0);
  const repeatsElsewhere = placesWhere(ordered, (step) => step === 0).length > repeats.length;
  if (repeats.length === 1 && !repeatsElsewhere) return { second: inside.slice(repeats[0]) };
  // Sorted by wall time, which puts each time's two samples side by side.
  if (!repeatsElsewhere && repeats.length * 2 === inside.length && repeats.every((place) => place % 2 === 1)) {
    return { second: repeats.map((place) => inside[place]!), guessed: inside[0] };
  }
  const startsInside = ordered[0] === inside[0] && ordered.length > inside.length;
  return { second: startsInside ? inside : [], guessed: inside[0] };
}

/**
 * In a file that is sorted by time, all series step back together. That also places a series with a single row in the
 * hour. Undefined for any other file.
 */
export function passesOfWholeFile(
  rows: TimedRow[],
  hour: TimeRange,
  newestFirst: boolean | undefined,
): Passes | undefined {
  const ordered = oldestFirst(rows, hour, newestFirst);
  const [stepBack, ...others] = placesWhere(ordered, (step) => step < 0);
  if (stepBack === undefined || others.length > 0) return undefined;
  if (!isInside(ordered[stepBack]!, hour) || !isInside(ordered[stepBack - 1]!, hour)) return undefined;
  return { second: ordered.slice(stepBack).filter((row) => isInside(row, hour)) };
}

function oldestFirst(rows: TimedRow[], hour: TimeRange, newestFirst: boolean | undefined): TimedRow[] {
  let outside = 0;
  let within = 0;
  for (let at = 1; at < rows.length; at++) {
    const direction = Math.sign(rows[at]!.wall - rows[at - 1]!.wall);
    if (isInside(rows[at]!, hour) && isInside(rows[at - 1]!, hour)) within += direction;
    else outside += direction;
  }
  const falls = outside === 0 ? (newestFirst ?? within < 0) : outside < 0;
  return unwound(falls ? rows.toReversed() : rows, hour);
}

/** A ring log that came round during the hour has the end of the hour at its top, and the start at its bottom. */
function unwound(rows: TimedRow[], hour: TimeRange): TimedRow[] {
  const oldest = rows.findIndex((row, at) => at > 0 && row.wall < hour.from && rows[at - 1]!.wall >= hour.to);
  const isRing = oldest > 0 && isInside(rows[0]!, hour) && isInside(rows.at(-1)!, hour);
  return isRing ? [...rows.slice(oldest), ...rows.slice(0, oldest)] : rows;
}

/** Downloads that overlap pass through the hour again and again. */
function alternate(rows: TimedRow[], stepsBack: number[]): TimedRow[] {
  return stepsBack.flatMap((place, index) => (index % 2 === 0 ? rows.slice(place, stepsBack[index + 1]) : []));
}

function placesWhere(rows: TimedRow[], test: (step: number) => boolean): number[] {
  return rows.flatMap((row, at) => (at > 0 && test(row.wall - rows[at - 1]!.wall) ? [at] : []));
}

function isInside({ wall }: TimedRow, hour: TimeRange): boolean {
  return wall >= hour.from && wall < hour.to;
}
