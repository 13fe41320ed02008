import type { DecimalMark } from '../../tables/cells/numbers.ts';
import type { PlainRow } from './row.ts';

const [SPACE, MINUS, ZERO] = [32, 45, 48];
/** With so many digits, a whole number and a power of ten are both exact, and their quotient is rounded once. */
const EXACT_DIGITS = 15;
export const TENS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const PLAIN = { '.': /^ *[+-]?\d+(\.\d+)?([eE][+-]?\d+)? *$/, ',': /^ *[+-]?\d+(,\d+)?([eE][+-]?\d+)? *$/ };

/** Reads the numbers that are only a sign, digits, one decimal mark and perhaps an exponent. */
export class PlainNumbers {
  /** Whether any of them had the mark. */
  usedMark = false;
  private readonly markCode: number;

  constructor(
    readonly mark: DecimalMark,
    private readonly takesExponents = true,
  ) {
    this.markCode = mark.charCodeAt(0);
  }

  /** NaN for any other cell. */
  read(row: PlainRow, column: number): number {
    const { bytes } = row;
    const end = row.ends[column]!;
    let at = row.starts[column]!;
    while (at < end && bytes[at] === SPACE) at++;
    const isNegative = bytes[at] === MINUS;
    if (isNegative) at++;
    const first = at;
    let whole = 0;
    let markAt = -1;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
      else if (bytes[at] === this.markCode && markAt < 0 && at > first) markAt = at;
      else return at === first && bytes[at]! > 57 ? NaN : this.readRare(row.cell(column));
    }
    if (first >= end || markAt === end - 1) return NaN;
    if (end - first > EXACT_DIGITS) return this.readRare(row.cell(column));
    if (markAt >= 0) {
      this.usedMark = true;
      whole /= TENS[end - markAt - 1]!;
    }
    return isNegative ? -whole : whole;
  }

  private readRare(cell: string): number {
    if (!PLAIN[this.mark].test(cell) || (!this.takesExponents && /e/i.test(cell))) return NaN;
    this.usedMark ||= cell.includes(this.mark);
    const number = Number(this.mark === ',' ? cell.replace(',', '.') : cell);
    return Number.isFinite(number) ? number : NaN;
  }
}
