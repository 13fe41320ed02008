export const LINE_END = 10;
export const QUOTE = 34;
/** Reading four bytes at once may go past the text by so many. */
const SLACK = 8;
const [ONES, TOPS] = [0x01010101, 0x80808080 | 0];

/** Finds the cells of one row at a time in the bytes of a text, and makes no string. */
export class PlainRow {
  /** It is replaced only for a very long line. */
  bytes = Buffer.alloc(2 ** 20);
  view = new DataView(this.bytes.buffer);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Counts the texts, since a place is only good in its own. */
  version = 0;
  /** Of the text, in bytes. A line end follows it. */
  size = 0;
  private text = '';
  /** One place, both in the text and in its bytes. */
  private known = { character: 0, byte: 0 };

  constructor(
    readonly width: number,
    readonly delimiter: number,
  ) {
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
  }

  /** Gives the byte at which a character of `text` starts. */
  byteAt(text: string, character: number): number {
    if (text !== this.text) this.load(text);
    if (this.size === text.length) return character;
    const from = character < this.known.character ? { character: 0, byte: 0 } : this.known;
    this.known = { character, byte: from.byte + Buffer.byteLength(text.slice(from.character, character)) };
    return this.known.byte;
  }

  /** The character at a byte that is not before the last one asked for. */
  characterAt(byte: number): number {
    if (this.size === this.text.length) return byte;
    this.known = { character: this.known.character + this.bytes.toString('utf8', this.known.byte, byte).length, byte };
    return this.known.character;
  }

  /** Gives where the next row starts, or -1 unless this has a line end, `width` cells, and quotes only around whole cells. */
  cut(from: number): number {
    const { bytes, starts, ends, delimiter, width } = this;
    let at = from;
    for (let column = 0; column < width; column++) {
      const isQuoted = bytes[at] === QUOTE;
      starts[column] = isQuoted ? ++at : at;
      ends[column] = at = this.next(at, isQuoted ? QUOTE : delimiter);
      if (isQuoted && bytes[at++] !== QUOTE) return -1;
      if (bytes[at++] !== (column === width - 1 ? LINE_END : delimiter)) return -1;
    }
    return at > this.size ? -1 : at;
  }

  /** Whether the `length` bytes at two places are the same. */
  isSame(one: number, other: number, length: number): boolean {
    const { view } = this;
    let at = 0;
    for (; at + 4 <= length; at += 4) if (view.getInt32(one + at) !== view.getInt32(other + at)) return false;
    for (; at < length; at++) if (view.getUint8(one + at) !== view.getUint8(other + at)) return false;
    return true;
  }

  cell(column: number): string {
    return this.slice(this.starts[column]!, this.ends[column]!);
  }

  slice(from: number, to: number): string {
    return this.size === this.text.length ? this.text.slice(from, to) : this.bytes.toString('utf8', from, to);
  }

  /** The first `mark`, quote or line end. It tests four bytes at once for the mark, and for anything up to a quote. */
  private next(from: number, mark: number): number {
    const { view, bytes } = this;
    const marks = Math.imul(mark, ONES);
    for (let at = from; ;) {
      const four = view.getInt32(at, true);
      const unlike = four ^ marks;
      const found = (((four - (QUOTE + 1) * ONES) & ~four) | ((unlike - ONES) & ~unlike)) & TOPS;
      if (found === 0) at += 4;
      else {
        at += (31 - Math.clz32(found & (0 - found))) >> 3;
        const byte = bytes[at];
        if (byte === mark || byte === LINE_END || byte === QUOTE) return at;
        at++;
      }
    }
  }

  private load(text: string): void {
    if (this.bytes.length < 3 * text.length + SLACK) {
      this.bytes = Buffer.alloc(4 * text.length + SLACK);
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
    }
    this.text = text;
    this.version++;
    this.size = this.bytes.write(text);
    this.known = { character: 0, byte: 0 };
    // It stops every search.
    this.bytes[this.size] = LINE_END;
  }
}
