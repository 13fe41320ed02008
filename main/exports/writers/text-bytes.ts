// A long table as bytes. Joining strings for it would make ten times its size in garbage.

import { DAY, MINUTE } from '#core/time/calendar.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';

const [ZERO, MINUS, POINT, COLON, LETTER_T] = [48, 45, 46, 58, 84];
const PIECE_BYTES = 2 ** 19;
/** More than a time or a number takes. */
const ROOM = 48;
/** Numbers that are whole multiples of its inverse are written digit by digit. Such digits are the fewest that read back. */
const SCALE = 10_000;

export class TextBytes {
  private bytes = Buffer.allocUnsafe(2 * PIECE_BYTES);
  private size = 0;
  /** In wall time, and the texts that all its times with one offset start and end with. */
  private month = { start: NaN, end: NaN, offset: NaN, head: '', tail: '' };

  /** It has enough to be worth a write. */
  get isDue(): boolean {
    return this.size >= PIECE_BYTES;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.size += this.bytes.write(text, this.size);
  }

  /** One of ASCII, by its code. */
  character(code: number): void {
    this.reserve(1);
    this.bytes[this.size++] = code;
  }

  /** As `String` gives it, but for the decimal mark. */
  number(value: number, mark: number): void {
    this.reserve(ROOM);
    const { bytes } = this;
    const scaled = Math.round(Math.abs(value) * SCALE);
    if (!(scaled < 2 ** 31 && scaled / SCALE === Math.abs(value))) return this.ascii(String(value), mark);
    if (value < 0) bytes[this.size++] = MINUS;
    const whole = (scaled / SCALE) | 0;
    let place = 1;
    while (10 * place <= whole) place *= 10;
    for (; place > 0; place = (place / 10) | 0) bytes[this.size++] = ZERO + (((whole / place) | 0) % 10);
    let rest = (scaled | 0) - whole * SCALE;
    if (rest > 0) bytes[this.size++] = mark;
    for (; rest > 0; rest %= SCALE) bytes[this.size++] = ZERO + (((rest *= 10) / SCALE) | 0);
  }

  /** As `formatTime` gives it, which is asked once for each month. */
  time(instant: number, zone: Zone): void {
    this.reserve(ROOM);
    const offset = Math.round(zone.offsetAt(instant) / MINUTE) * MINUTE;
    const wall = Math.trunc(instant + offset);
    if (!(wall >= this.month.start && wall < this.month.end && offset === this.month.offset)) {
      const date = new Date(Math.floor(wall / DAY) * DAY);
      const start = date.setUTCDate(1);
      const text = formatTime(instant, zone);
      const [head, tail] = [text.slice(0, text.indexOf('T') - 2), text.slice(-6)];
      this.month = { start, end: date.setUTCMonth(date.getUTCMonth() + 1), offset, head, tail };
    }
    const { start, head, tail } = this.month;
    const day = ((wall - start) / DAY) | 0;
    const milliseconds = (wall - start - day * DAY) | 0;
    const seconds = (milliseconds / 1000) | 0;
    this.ascii(head);
    this.twoDigits(day + 1);
    this.twoDigits((seconds / 3600) | 0, LETTER_T);
    this.twoDigits(((seconds / 60) | 0) % 60, COLON);
    this.twoDigits(seconds % 60, COLON);
    if (milliseconds % 1000 > 0) {
      this.twoDigits(((milliseconds % 1000) / 10) | 0, POINT);
      this.bytes[this.size++] = ZERO + (milliseconds % 10);
    }
    this.ascii(tail);
  }

  /** What was written since the last call. It lasts until more is written. */
  take(): Buffer {
    const written = this.bytes.subarray(0, this.size);
    this.size = 0;
    return written;
  }

  private twoDigits(number: number, after = 0): void {
    const { bytes } = this;
    let at = this.size;
    if (after > 0) bytes[at++] = after;
    bytes[at] = ZERO + ((number / 10) | 0);
    bytes[at + 1] = ZERO + (number % 10);
    this.size = at + 2;
  }

  private ascii(text: string, mark = POINT): void {
    const { bytes, size } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      bytes[size + at] = code === POINT ? mark : code;
    }
    this.size = size + text.length;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.size + count));
    this.bytes.copy(larger, 0, 0, this.size);
    this.bytes = larger;
  }
}
