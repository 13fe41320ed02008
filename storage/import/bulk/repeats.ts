// Most rows repeat one that was taken, byte for byte, but for their minutes, seconds and numbers. Such a row is read in
// one pass. All else in it is its key: that has been judged before, and only has to be recognised.

import { MINUTE, SECOND } from '#core/time/calendar.ts';
import type { Likeness, Slot } from './likeness.ts';
import { type PlainNumbers, TENS } from './numbers.ts';
import { type RepeatMemory, type RepeatReader, repeatReader } from './repeat-reader.ts';
import { LINE_END, type PlainRow, QUOTE } from './row.ts';
import type { LastClock } from './times.ts';

/** `listed` counts the likenesses of all keys together, and `cells` the values that are read at once. */
const MOST = { keys: 2 ** 16, keyWords: 2 ** 21, listed: 2 ** 20, timeBytes: 64, cells: 2 ** 14 };
const SHAPE_WORDS = 3 + MOST.timeBytes / 2;
/** After so many rows that were no repeats, most must be. */
const TRIAL_ROWS = 100_000;
/** Far below any sum of the others. */
const NO_DIGIT = -(2 ** 26);

const WORTH = Int32Array.from({ length: 16 * 16 }, (_, index) => {
  const [place, digit] = [index >> 4, index & 15];
  if (!isDigitPlace(place)) return 0;
  if (digit > (place === 1 || place === 4 ? 5 : 9)) return NO_DIGIT;
  // The fourth decimal rounds.
  if (place === 10) return digit >= 5 ? 1 : 0;
  return digit * ([0, 10 * MINUTE, MINUTE, 0, 10 * SECOND, SECOND, 0, 100, 10, 1][place] ?? 0);
});

/** In `:59:58.5…`. */
function isDigitPlace(place: number): boolean {
  return place > 0 && place !== 3 && place !== 6;
}

export class Repeats {
  /** The instant from which the rows' `rests` count. */
  hour = NaN;
  /** For each key, those of the slots. */
  readonly likenesses: Likeness[] = [];
  readonly memory: RepeatMemory;
  private readonly reader: RepeatReader;
  private keyCount = 0;
  private misses = 0;

  /** The slots are in the order of their columns. The last of the `timeColumns` has the time of day. */
  constructor(
    private readonly row: PlainRow,
    private readonly numbers: PlainNumbers,
    private readonly slots: Slot[],
    private readonly timeColumns: number[],
  ) {
    const { bytes, view, width, delimiter } = row;
    const kinds = new Int32Array(width);
    for (const { column } of slots) kinds[column] = -1;
    timeColumns.forEach((column, index) => (kinds[column] = 1 + index * SHAPE_WORDS));
    const rows = Math.ceil(MOST.cells / slots.length);
    this.memory = {
      bytes,
      view,
      marks: kinds.map((_, column) => (column === width - 1 ? LINE_END : delimiter)),
      kinds,
      shapes: new Int32Array(1 + timeColumns.length * SHAPE_WORDS),
      worth: WORTH,
      tens: TENS,
      decimalMark: numbers.mark.charCodeAt(0),
      pool: new Int32Array(MOST.keyWords),
      table: new Int32Array(2 * MOST.keys),
      state: new Int32Array(3),
      nexts: new Int32Array(rows),
      ids: new Int32Array(rows),
      rests: new Int32Array(rows),
      values: new Float64Array(rows * slots.length),
    };
    this.reader = repeatReader(this.memory);
  }

  /** Whether to go on with it, after so many rows were taken in either way. */
  pays(taken: number): boolean {
    return this.row.bytes === this.memory.bytes && (this.misses < TRIAL_ROWS || taken > 2 * this.misses);
  }

  /** Reads at most so many repeats into `memory`, and gives their count. */
  read(from: number, most: number): number {
    if (Number.isNaN(this.hour)) return 0;
    // The first number with a fraction is read the long way, which notes that.
    return this.reader(from, this.row.size, Math.min(most, this.memory.ids.length), this.numbers.usedMark);
  }

  /** From the row that has just been cut and taken the long way. Its key is kept only if both ways read it alike. */
  learn(from: number, next: number, time: number, clock: LastClock): void {
    const { slots, likenesses } = this;
    const { pool, table, state, nexts, rests, values } = this.memory;
    this.misses++;
    this.hour = this.timeColumns.every((column) => this.copyShape(column, clock)) ? clock.hour : NaN;
    if (Number.isNaN(this.hour) || this.read(from, 1) > 0) return;
    const [free = 0, end = 0, place = 0] = state;
    if (end === 0 || this.keyCount === MOST.keys || likenesses.length >= MOST.listed) return;
    const isAlike = ({ value, likeness }: Slot, at: number): boolean =>
      Object.is(values[at], likeness!.holds === 'numbers' ? value : NaN);
    if (nexts[0] !== next || this.hour + rests[0]! !== time || !slots.every(isAlike)) return;
    pool[free] = this.keyCount++;
    table[place] = free + 1;
    state[0] = end;
    for (const { likeness } of slots) likenesses.push(likeness!);
  }

  /** Of the cell with its quotes and the mark after it, but for the digits of its minutes and seconds. */
  private copyShape(column: number, clock: LastClock): boolean {
    const { bytes, starts, ends } = this.row;
    const { kinds, shapes } = this.memory;
    const quotes = bytes[ends[column]!] === QUOTE ? 1 : 0;
    const [from, to] = [starts[column]! - quotes, ends[column]! + quotes + 1];
    if (to - from > MOST.timeBytes) return false;
    const [clockFrom, clockTo] = column === this.timeColumns.at(-1) ? [clock.from, clock.to] : [to, to];
    const shape = kinds[column]!;
    shapes.fill(0, shape, shape + SHAPE_WORDS).set([to - from, clockFrom - from, clockTo - clockFrom], shape);
    for (let at = from; at < to; at++) {
      const mask = at < clockTo && isDigitPlace(at - clockFrom) ? 0xf0 : 0xff;
      const [word, shift] = [shape + 3 + 2 * ((at - from) >> 2), 8 * ((at - from) & 3)];
      shapes[word]! |= mask << shift;
      shapes[word + 1]! |= (bytes[at]! & mask) << shift;
    }
    return true;
  }
}
