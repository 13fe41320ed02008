// Most rows of a large file are like an earlier one, but for the time and the number. The scanner takes those, and
// leaves every other row to the general path, which so judges the first cell of each likeness for all the rest.

import { isFillNumber } from '../stage/kinds.ts';
import type { Reading } from '../reading.ts';
import type { Source } from '../structure/sources.ts';
import type { Table } from '../structure/table.ts';
import type { Hours } from './hours.ts';
import { Keys } from './keys.ts';
import { BULK, Unfit } from './limits.ts';
import type { PlainNumbers } from './numbers.ts';
import { PlainRow } from './row.ts';
import { QuickInstants } from './times.ts';
import { Tracks } from './tracks.ts';

/** The track of the times of rows that have a blank value. */
export const BLANKS = 0;

/** The cells of one source under one tag. Those that are taken all run one way in time. */
export class Track {
  last = NaN;
  direction = 0;
  readonly likenesses = new Map<number, Likeness>();
  recent: Likeness | undefined = undefined;

  constructor(readonly id: number) {}
}

/** The cells of a track that have the same quality and unit, and hold the same word or else any plain number. */
export class Likeness {
  /** Of the cells that were taken, which the first is not. */
  count = 0;
  low = Infinity;
  high = -Infinity;

  constructor(
    readonly id: number,
    readonly track: Track,
    readonly key: number,
    readonly first: { seq: number; line: number },
    readonly holds: 'numbers' | 'word' | 'blank',
  ) {}
}

/** A source, with what was last read of it. */
class Slot {
  readonly tracks: (Track | undefined)[] = [];
  value = NaN;
  likeness: Likeness | undefined = undefined;

  constructor(
    readonly column: number,
    readonly time: number,
    /** Its columns of quality and unit. */
    readonly beside: number[],
    readonly hasSpares: boolean,
  ) {}
}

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
  }

  /** Takes rows from `from`, which is on `line`, until one is for the general path or starts at `end`. Gives its start. */
  take(text: string, from: number, end: number, line: number): number {
    const { row } = this;
    const left = this.table.rowCount * this.slots.length;
    if (left > BULK.mostLeft || (left > BULK.fewLeft && this.table.rowCount > this.taken)) {
      throw new Unfit('too few rows are alike');
    }
    let at = row.byteAt(text, from);
    // With letters beyond ASCII this falls short of `end`, and the caller asks again.
    const last = at + end - from;
    for (let own = line; at < last; own++) {
      const next = row.cut(at);
      if (next < 0 || !this.readTimes() || !this.readCells(own)) break;
      this.keep();
      at = next;
    }
    return row.characterAt(at);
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
      const step = this.times[slot.time]! - track.last;
      if (step === 0 || step * track.direction < 0) isKnown = false;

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

  private keep(): void {
    const { slots, tracks } = this;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at]!;
      const { value } = slot;
      const likeness = slot.likeness!;
      const { track } = likeness;
      const time = this.times[slot.time]!;
      likeness.count++;
      if (value < likeness.low) likeness.low = value;
      if (value > likeness.high) likeness.high = value;
      if (likeness.holds === 'blank') {
        if (time !== this.lastBlank) tracks.add(BLANKS, (this.lastBlank = time), 0, 0);
        // Only a bad quality makes a sample of it.
        if (slot.beside.length === 0) continue;
      }
      if (track.direction === 0 && !Number.isNaN(track.last)) track.direction = time > track.last ? 1 : -1;
      tracks.add(track.id, (track.last = time), value, likeness.id);
    }
    this.taken++;
  }
}
