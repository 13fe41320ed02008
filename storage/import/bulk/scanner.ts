// Most rows of a large file are like an earlier one, but for the time and the number. The scanner takes those, and
// leaves every other row to the general path, which so judges the first cell of each likeness for all the rest.

import { isFillNumber } from '../stage/kinds.ts';
import type { Reading } from '../reading.ts';
import type { Source } from '../structure/sources.ts';
import type { Table } from '../structure/table.ts';
import type { Hours } from './hours.ts';
import { Keys } from './keys.ts';
import { Likeness, Slot, Track } from './likeness.ts';
import { BULK, Unfit } from './limits.ts';
import type { PlainNumbers } from './numbers.ts';
import { Repeats } from './repeats.ts';
import { PlainRow } from './row.ts';
import { QuickInstants } from './times.ts';
import { Tracks } from './tracks.ts';

/** The track of the times of rows that have a blank value. */
export const BLANKS = 0;

export class Scanner {
  readonly likenesses: Likeness[] = [];
  readonly tracks: Tracks;
  /** Rows. */
  taken = 0;
  private trackCount = BLANKS + 1;
  private lastBlank = NaN;
  private readonly row: PlainRow;
  private readonly slots: Slot[];
  private readonly timeReaders: QuickInstants[];
  private readonly times: Float64Array;
  private readonly tagColumns: number[];
  private readonly tags = new Keys();
  private readonly words = new Keys();
  private readonly listsBlanks: boolean;
  /** The column that must start with a digit, where no source reads the one that tells data from other rows. */
  private readonly anchor: number;
  private repeats: Repeats | undefined;
  /** So many repeats are read at once. */
  private reach = 1;

  constructor(
    readonly table: Table,
    readonly sources: Source[],
    readonly hours: Hours,
    readonly numbers: PlainNumbers,
    reading: Reading,
  ) {
    const times = [...new Set(sources.map(({ time }) => time))];
    this.row = new PlainRow(table.width, reading.plan.delimiter!.charCodeAt(0));
    this.tracks = new Tracks(reading);
    this.timeReaders = times.map((time) => new QuickInstants(time, hours, table.examples(time.columns.time).join('')));
    this.times = new Float64Array(times.length);
    this.slots = sources.map(({ value, time, quality, unit, spares }) => {
      const beside = [quality?.index, unit].filter((column) => column !== undefined);
      return new Slot(value.index, times.indexOf(time), beside, spares.length > 0);
    });
    this.tagColumns = sources[0]!.tags;
    this.listsBlanks = this.tagColumns.length > 0 && sources.every(({ value }) => value.series === null);
    this.anchor = times.some(({ columns }) => columns.time === table.anchor.column) ? -1 : table.anchor.column;
    this.repeats = this.planRepeats();
  }

  /** Takes rows from `from`, which is on `line`, until one is for the general path or the text ends. Gives its start. */
  take(text: string, from: number, line: number): number {
    const { row } = this;
    const left = this.table.rowCount * this.slots.length;
    if (left > BULK.mostLeft || (left > BULK.fewLeft && this.table.rowCount > this.taken)) {
      throw new Unfit('too few rows are alike');
    }
    let at = row.byteAt(text, from);
    const last = row.size;
    const linesAhead = line - this.taken;
    if (this.repeats?.pays(this.taken) === false) this.repeats = undefined;
    while (at < last) {
      if (this.repeats && (at = this.takeRepeats(this.repeats, at)) >= last) break;
      const next = row.cut(at);
      if (next < 0 || !this.readTimes() || !this.readCells(this.taken + linesAhead)) break;
      for (const slot of this.slots) this.keep(slot, slot.likeness!, this.times[slot.time]!, slot.value);
      this.taken++;
      this.repeats?.learn(at, next, this.times[0]!, this.timeReaders[0]!.lastClock);
      at = next;
    }
    return row.characterAt(at);
  }

  private planRepeats(): Repeats | undefined {
    const { row, numbers, slots, timeReaders } = this;
    const { clockColumns } = timeReaders[0]!;
    if (!clockColumns || timeReaders.length > 1 || this.anchor >= 0 || numbers.mark.charCodeAt(0) === row.delimiter) {
      return undefined;
    }
    // What is read as a time or a number is no part of a repeat's key, so it must play no other part.
    const open = [...clockColumns, ...slots.map(({ column }) => column)];
    const others = new Set([...this.tagColumns, ...slots.flatMap(({ beside }) => beside)]);
    const areApart = new Set(open).size === open.length && !open.some((column) => others.has(column));
    const areInOrder = slots.every(({ column }, at) => at === 0 || column > slots[at - 1]!.column);
    return areApart && areInOrder ? new Repeats(row, numbers, slots, clockColumns) : undefined;
  }

  /** What was read beyond a row that cannot be taken is lost, so it reads ahead only as far as it has lately come. */
  private takeRepeats(repeats: Repeats, from: number): number {
    for (let at = from; ;) {
      const read = repeats.read(at, this.reach);
      const kept = this.keepRepeats(repeats, read);
      if (kept > 0) at = repeats.memory.nexts[kept - 1]!;
      const isStopped = kept < Math.min(this.reach, repeats.memory.nexts.length);
      if (kept < read) this.reach = kept + 1;
      else if (kept === this.reach) this.reach *= 2;
      if (isStopped) return at;
    }
  }

  private keepRepeats({ memory, likenesses, hour }: Repeats, count: number): number {
    const { slots } = this;
    const { ids, rests, values } = memory;
    const width = slots.length;
    let row = 0;
    rows: for (; row < count; row++) {
      const time = hour + rests[row]!;
      const listed = ids[row]! * width;
      const cells = row * width;
      for (let at = 0; at < width; at++) {
        if (!likenesses[listed + at]!.track.goesOnTo(time) || isFillNumber(values[cells + at]!)) break rows;
      }
      for (let at = 0; at < width; at++) this.keep(slots[at]!, likenesses[listed + at]!, time, values[cells + at]!);
    }
    this.taken += row;
    return row;
  }

  private readTimes(): boolean {
    const { row, hours, times, timeReaders, anchor } = this;
    if (anchor >= 0 && !/^\d/.test(row.cell(anchor))) return false;
    hours.isNews = false;
    for (let at = 0; at < times.length; at++) {
      if (Number.isNaN((times[at] = timeReaders[at]!.read(row)))) return false;
    }
    return !hours.isNews;
  }

  private readCells(line: number): boolean {
    const { row, slots, tags, tagColumns, words } = this;
    let tag = 0;
    if (tagColumns.length > 0) {
      for (let at = 0; at < tagColumns.length; at++) tags.addCell(row, tagColumns[at]!);
      if ((tag = tags.finish()) < 0) return false;
    }
    let isKnown = true;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at]!;
      const track = (slot.tracks[tag] ??= new Track(this.trackCount++));
      if (!track.goesOnTo(this.times[slot.time]!)) isKnown = false;

      const value = (slot.value = this.numbers.read(row, slot.column));
      const isWord = Number.isNaN(value) || isFillNumber(value);
      let key = 0;
      if (isWord || slot.beside.length > 0) {
        for (let other = 0; other < slot.beside.length; other++) words.addCell(row, slot.beside[other]!);
        if (isWord) words.addCell(row, slot.column);
        key = 1 + words.finish();
        if (key === 0 || (isWord && slot.hasSpares)) return false;
      }
      let likeness = track.recent?.key === key ? track.recent : track.likenesses.get(key);
      if (!likeness) {
        const holds = !isWord ? 'numbers' : row.cell(slot.column).trim() === '' ? 'blank' : 'word';
        const first = { seq: this.table.rowCount * slots.length + at, line };
        this.likenesses.push((likeness = new Likeness(this.likenesses.length, track, key, first, holds)));
        track.likenesses.set(key, likeness);
        isKnown = false;
      }
      if (this.listsBlanks && likeness.holds === 'blank') isKnown = false;
      slot.likeness = track.recent = likeness;
    }
    return isKnown;
  }

  private keep(slot: Slot, likeness: Likeness, time: number, value: number): void {
    const { track } = likeness;
    likeness.count++;
    if (value < likeness.low) likeness.low = value;
    if (value > likeness.high) likeness.high = value;
    if (likeness.holds === 'blank') {
      if (time !== this.lastBlank) this.tracks.add(BLANKS, (this.lastBlank = time), 0, 0);
      // Only a bad quality makes a sample of it.
      if (slot.beside.length === 0) return;
    }
    if (track.direction === 0) {
      if (Number.isNaN(track.last)) track.first = time;
      else track.direction = time > track.last ? 1 : -1;
    }
    this.tracks.add(track.id, (track.last = time), value, likeness.id);
  }
}
