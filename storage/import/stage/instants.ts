// Turns wall times into instants, through the zone's table of clock changes.

import { addTo } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import { DAY, HOUR } from '#core/time/calendar.ts';
import type { Zone, ZoneTable } from '#core/time/zone.ts';
import { Ambiguity } from '../plan.ts';
import { passesOfWholeFile, tellPassesApart, type TimedRow } from '../times/repeated-hour.ts';
import { standardTimeOf } from '../times/stated-zones.ts';
import type { Cells } from './cells.ts';

/** The rows this near to a repeated hour show which way the file is sorted. */
export const NEARBY = 3 * HOUR;

/** The wall times that a change of the clocks skips or repeats, and the offsets on either side. */
export interface Change extends TimeRange {
  before: number;
  after: number;
}

export function changesOf({ starts, offsets }: ZoneTable): Change[] {
  return starts.slice(1).map((start, at) => {
    const [before, after] = [offsets[at]!, offsets[at + 1]!];
    return { from: start + Math.min(before, after), to: start + Math.max(before, after), before, after };
  });
}

/** Makes the view `placed`: `named`, with the instant `t`. Says whether any time needed the zone. */
export async function placeInZone(cells: Cells, zone: Zone): Promise<boolean> {
  const { sql } = cells;
  const walls = (await sql.first<{ first: number | null; last: number; datesOnly: boolean }>(`
    SELECT min(wall) AS first, max(wall) AS last, bool_and(wall % ${DAY} = 0) AS datesOnly FROM timed WHERE NOT zoned`))!;
  const table = zone.table((walls.first ?? 0) - 2 * DAY, (walls.last ?? 0) + 2 * DAY);
  const changes = changesOf(table);

  await sql.run('CREATE TEMP TABLE second_pass (seq DOUBLE, shift DOUBLE)');
  // A date alone is the start of its day, also where the clocks change at midnight.
  if (changes.length > 0 && !walls.datesOnly) {
    const next = search(changes, (at) => String(at));
    const touched = await sql.all<{ change: number; seq: number; wall: number }>(`
      SELECT change, min(seq) AS seq, arg_min(wall, seq) AS wall FROM (SELECT seq, wall, ${next} AS change FROM timed WHERE NOT zoned)
      WHERE wall >= [${changes.map(({ from }) => from).join(',')}][change + 1] GROUP BY change ORDER BY seq`);
    const skipped = touched.find(({ change }) => changes[change]!.after > changes[change]!.before);
    if (skipped) throw skippedTime(cells, zone, skipped);
    for (const { change } of touched) await placeRepeatedHour(cells, zone, changes[change]!);
  }

  const offset = search(changes, (at) => String(table.offsets[at]));
  await sql.run(`
    CREATE VIEW placed AS
    SELECT named.*, CASE WHEN zoned THEN wall ELSE wall - (${offset}) + coalesce(shift::BIGINT, 0) END AS t
    FROM named LEFT JOIN (SELECT seq::BIGINT AS seq, shift FROM second_pass) USING (seq)`);
  return walls.first !== null;
}

/** SQL that finds the first change that ends after `wall`, by halving. */
function search(changes: Change[], found: (at: number) => string, low = 0, high = changes.length): string {
  if (low === high) return found(low);
  const middle = (low + high) >> 1;
  const [earlier, later] = [search(changes, found, low, middle), search(changes, found, middle + 1, high)];
  return `CASE WHEN wall < ${changes[middle]!.to} THEN ${earlier} ELSE ${later} END`;
}

async function placeRepeatedHour(cells: Cells, zone: Zone, hour: Change): Promise<void> {
  const { sql, reading } = cells;
  const [seqs, walls, series] = await sql.columns(`
    SELECT seq::DOUBLE, wall::DOUBLE, series::DOUBLE FROM named
    WHERE NOT zoned AND series >= 0 AND wall BETWEEN ${hour.from - NEARBY} AND ${hour.to + NEARBY} ORDER BY seq`);
  const trend = await sql.value<number | null>(`
    SELECT sum(sign(trend)) FROM (
      SELECT covar_pop(seq, wall) AS trend FROM named
      WHERE NOT zoned AND series >= 0 AND wall NOT BETWEEN ${hour.from} AND ${hour.to - 1} GROUP BY series)`);
  const newestFirst = trend ? trend < 0 : undefined;

  const rows = Array.from(seqs!, (seq, at): TimedRow => ({ seq, wall: walls![at]! }));
  const bySeries = new Map<number, TimedRow[]>();
  for (const [at, row] of rows.entries()) {
    addTo(bySeries, series![at]!, row);
  }
  const eachAlone = [...bySeries.values()].map((own) => tellPassesApart(own, hour, newestFirst));
  const isSure = eachAlone.every(({ guessed }) => !guessed);
  const together = isSure || reading.plan.layout !== 'long' ? undefined : passesOfWholeFile(rows, hour, newestFirst);
  const passes = together ? [together] : eachAlone;

  const second = Float64Array.from(
    passes.flatMap((found) => found.second),
    ({ seq }) => seq,
  );
  await sql.appendColumns('second_pass', [[second, new Float64Array(second.length).fill(hour.before - hour.after)]]);
  const guessed = passes.find((found) => found.guessed)?.guessed;
  if (!guessed) return;
  const standard = standardTimeOf(zone, hour.from);
  reading.warn(
    `the clocks of ${zone.name} pass ${wallText(guessed.wall)} twice, and the order of the rows does not show which is meant, so samples in that hour may be an hour off.` +
      (standard ? ` If the logger keeps standard time all year, import with --tz ${standard} --replace.` : ''),
    cells.lineOf(guessed.seq),
  );
}

function skippedTime(cells: Cells, zone: Zone, { seq, wall }: TimedRow): Ambiguity {
  const text = `${cells.reading.at(cells.lineOf(seq))}: the clocks of ${zone.name} skip ${wallText(wall)}, so the file is in another zone.`;
  const standard = standardTimeOf(zone, wall);
  const answers = [{ label: 'It is in UTC', choices: { zone: 'UTC' } }];
  if (!standard || standard === 'UTC') {
    return new Ambiguity({ text, answers }, 'Give --tz UTC, or the zone that it is in.');
  }
  const offset = `UTC${standard.replace(/^Etc\/GMT([+-])/, (_, sign) => (sign === '+' ? '-' : '+'))}`;
  const shown = standard.startsWith('Etc/') ? ` (${offset})` : '';
  answers.unshift({ label: `It keeps standard time all year${shown}`, choices: { zone: standard } });
  return new Ambiguity({ text, answers }, `If it keeps standard time all year${shown}, give --tz ${standard}.`);
}

function wallText(wall: number): string {
  return new Date(wall).toISOString().slice(0, 16).replace('T', ' ');
}
