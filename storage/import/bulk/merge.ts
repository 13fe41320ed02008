// Joins the samples that were taken in bulk to those of the general path. Both are in order, so nothing is sorted.

import type { Drafts } from '../../series/cache/drafts.ts';
import type { Cells } from '../stage/cells.ts';
import { writeRows, type StagedRows } from '../stage/samples.ts';
import { Output } from './output.ts';
import { BLANKS, type Scanner } from './scanner.ts';
import { Slots } from './slots.ts';
import { RECORD } from './tracks.ts';
import { NOTE, verdictsOf, type Verdicts } from './verdicts.ts';

export async function mergeBulk(
  cells: Cells,
  scanner: Scanner,
  general: StagedRows,
  seriesCount: number,
  drafts: Drafts | undefined,
): Promise<StagedRows> {
  const verdicts = await verdictsOf(cells, scanner);
  const others = await cells.sql.columns(
    `SELECT series::DOUBLE, t::DOUBLE, coalesce(v, 0), ${NOTE} FROM sorted LEFT JOIN texts USING (text) ORDER BY series, t`,
  );
  await scanner.tracks.finish();
  const slots = slotsFor(others[1]!, verdicts);
  const output = new Output(cells, slots, drafts);
  const merger = new Merger(others, verdicts, output);
  for (let series = 0; series < seriesCount; series++) {
    output.begin(series);
    const track = verdicts.tracks.get(series);
    const backward = track !== undefined && track.direction < 0;
    for (const piece of track ? scanner.tracks.piecesOf(track.id, backward) : []) {
      merger.addPiece(series, piece, backward);
      if (!output.isDue) continue;
      cells.reading.progress(0.85 + (0.13 * series) / seriesCount);
      await output.flush();
    }
    merger.addOthers(series, Infinity);
  }
  const { rows, held } = await output.close();
  const blanks = [general.rowTimes, await timesOfBlanks(cells, scanner)].filter((query) => query !== undefined);
  const rowTimes = [rows, ...blanks].map((query) => `SELECT t FROM (${query})`).join(' UNION ALL ');
  return { rows, rowTimes, held, drafts, cover: blanks.length === 0 ? slots.cover() : undefined };
}

function slotsFor(otherTimes: Float64Array, { tracks }: Verdicts): Slots {
  let [first, last] = [Infinity, -Infinity];
  for (const times of [otherTimes, [...tracks.values()].flatMap((track) => [track.first, track.last])]) {
    for (const time of times) {
      if (time < first) first = time;
      if (time > last) last = time;
    }
  }
  return new Slots(first, last);
}

class Merger {
  private next = 0;

  /** `others` are the series, times, values and notes of the general path. */
  constructor(
    private readonly others: Float64Array[],
    private readonly verdicts: Verdicts,
    private readonly output: Output,
  ) {}

  addPiece(series: number, records: Float64Array, backward: boolean): void {
    const { notes, values } = this.verdicts;
    const step = backward ? -RECORD : RECORD;
    let nextOther = -Infinity;
    for (let at = backward ? records.length - RECORD : 0; at >= 0 && at < records.length; at += step) {
      const time = records[at]!;
      const likeness = records[at + 2]! | 0;
      const note = notes[likeness]!;
      if (Number.isNaN(note)) continue;
      if (nextOther <= time) nextOther = this.addOthers(series, time);
      const shared = values[likeness]!;
      this.output.add(time, Number.isNaN(shared) ? records[at + 1]! : shared, note);
    }
  }

  /** Adds those of the series up to `last`, and gives the time of its next. */
  addOthers(series: number, last: number): number {
    const [keys, times, values, notes] = this.others as [Float64Array, Float64Array, Float64Array, Float64Array];
    for (; this.next < keys.length && keys[this.next] === series; this.next++) {
      if (times[this.next]! > last) return times[this.next]!;
      this.output.add(times[this.next]!, values[this.next]!, notes[this.next]!);
    }
    return Infinity;
  }
}

async function timesOfBlanks(cells: Cells, { tracks, likenesses }: Scanner): Promise<string | undefined> {
  if (!likenesses.some(({ holds, count }) => holds === 'blank' && count > 0)) return undefined;
  await cells.sql.run('CREATE TEMP TABLE blanks (t DOUBLE)');
  for (const piece of tracks.piecesOf(BLANKS, false)) {
    await cells.sql.appendColumns('blanks', [
      [new Float64Array(piece.length / RECORD).map((_, at) => piece[RECORD * at]!)],
    ]);
  }
  return writeRows(cells, 'SELECT t::BIGINT AS t FROM blanks');
}
