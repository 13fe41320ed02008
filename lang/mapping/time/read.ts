import { quoted } from '#core/text.ts';
import { MONTHS, WEEKDAYS } from '../../time-format/codes.ts';
import { Mismatch } from '../values/value.ts';
import { Fields } from './fields.ts';
import { type Format, ISO, type Piece } from './format.ts';

const SAME_FIELD: Readonly<Record<string, string>> = { e: 'd', k: 'H', l: 'I' };

/** Milliseconds since 1970. `offset` is in seconds, and is for a text that states none. */
export function readInstant(text: string, format: Format, offset: number): number {
  const scanner = new Scanner(text);
  const problem = scanner.readAll(format.pieces) ?? scanner.fields.instant(offset);
  if (typeof problem === 'number') return problem;
  throw new Mismatch(`cannot read the string ${quoted(text.slice(0, 200))} as ${quoted(format.text)}: ${problem}.`);
}

class Scanner {
  readonly fields = new Fields();
  private at = 0;

  constructor(private readonly text: string) {}

  /** Gives what is wrong, if anything. */
  readAll(pieces: Piece[]): string | undefined {
    for (const piece of pieces) {
      const start = this.at;
      if (this.read(piece)) continue;
      const wanted = 'text' in piece ? quoted(piece.text) : piece.code.startsWith('+') ? '%+' : `%${piece.code}`;
      return start < this.text.length ? `${this.rest(start)} does not fit ${wanted}` : `it ends before ${wanted}`;
    }
    return this.at < this.text.length ? `${this.rest(this.at)} is left over` : undefined;
  }

  private rest(start: number): string {
    return quoted(this.text.slice(start, start + 30));
  }

  private read(piece: Piece): boolean {
    switch (piece.kind) {
      case 'literal':
        return this.skip(piece.text);
      case 'blank':
        return this.skipBlanks();
      case 'number':
        return this.number(piece);
      case 'other':
        return this.other(piece.code);
    }
  }

  private number({ code, numeric: { width, range } }: Extract<Piece, { kind: 'number' }>): boolean {
    this.skipBlanks();
    const isSigned = code === 'Y' || code === 'G' || code === 's';
    const sign = !isSigned ? 0 : this.skip('-') ? -1 : this.skip('+') ? 1 : 0;
    const value = (sign || 1) * this.digits(1, sign !== 0 || code === 's' ? 15 : width);
    if (!(value >= range[0] && value <= range[1])) return false;
    return code === 'u' ? this.fields.set('w', value % 7) : this.fields.set(SAME_FIELD[code] ?? code, value);
  }

  private other(code: string): boolean {
    switch (code) {
      case 'a':
      case 'A':
        return this.fields.set('w', this.name(WEEKDAYS, code === 'A'));
      case 'b':
      case 'B':
        return this.fields.set('m', this.name(MONTHS, code === 'B') + 1);
      case 'p':
      case 'P':
        return this.fields.set('p', this.name(['AM', 'PM'], false) * 12);
      case 'Z':
        return this.match(/\S*/y) !== null;
      case ISO.separator:
        return this.skip('T') || this.skip('t') || this.skip(' ');
      default:
        return code.endsWith('z') ? this.offset(code) : this.fraction(code);
    }
  }

  private fraction(code: string): boolean {
    if (code.startsWith('.') && !this.skip('.')) return true;
    const start = this.at;
    const count = code === '.f' ? undefined : Number(code.at(-2));
    const value = this.digits(count ?? 1, count ?? 9);
    const nanoseconds = value * 10 ** (9 - (this.at - start));
    if (count === undefined) this.digits(0, Infinity);
    return this.fields.set('f', nanoseconds);
  }

  private offset(code: string): boolean {
    this.skipBlanks();
    const takesLetter = code === '#z' || code === ISO.offset;
    if (takesLetter && (this.skip('Z') || this.skip('z') || (code === ISO.offset && this.skip('UTC')))) {
      return this.fields.set('z', 0);
    }
    const [, sign, hours, minutes = code === '#z' ? 0 : NaN] =
      this.match(/([-+−])([01]\d|2[0-3])(?::?([0-5]\d))?/y) ?? [];
    return this.fields.set('z', (sign === '+' ? 60 : -60) * (Number(hours) * 60 + Number(minutes)));
  }

  /** The index of the name that comes next, or NaN. Its first three letters are enough. */
  private name(names: string[], mayBeLong: boolean): number {
    const comes = (name: string): boolean =>
      this.text.slice(this.at, this.at + name.length).toLowerCase() === name.toLowerCase();
    const name = names.find((each) => comes(each.slice(0, 3)));
    if (name === undefined) return NaN;
    this.at += mayBeLong && comes(name) ? name.length : Math.min(3, name.length);
    return names.indexOf(name);
  }

  /** NaN if there are too few. */
  private digits(fewest: number, most: number): number {
    const start = this.at;
    const end = Math.min(this.text.length, start + most);
    let value = 0;
    for (; this.at < end; this.at++) {
      const digit = this.text.charCodeAt(this.at) - 0x30;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    return this.at - start < fewest ? NaN : value;
  }

  private skip(text: string): boolean {
    if (!this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  private skipBlanks(): true {
    const unit = this.text.charCodeAt(this.at);
    if (unit <= 0x20 || unit > 0x7f) this.match(/\s*/y);
    return true;
  }

  private match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }
}
