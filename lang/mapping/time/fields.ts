import { DAY_MS, utcMidnight } from '../../time-format/codes.ts';
import { dateOf } from '../../time-format/read.ts';
import { NUMBERS } from './format.ts';

/** `p` is 0 or 12, `f` is in nanoseconds, and `z` in seconds. The rest are as the codes of these letters. */
const LETTERS = 'YmdHMSfzpIsyCqjwGgVUW';
const SLOTS = new Uint8Array(128);
for (const [slot, letter] of [...LETTERS].entries()) SLOTS[letter.charCodeAt(0)] = slot;
/** A text with only the fields before this slot needs no cross-checks. */
const FIRST_RARE = LETTERS.indexOf('p');
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The parts of a time that have been read. */
export class Fields {
  private readonly values: (number | undefined)[] = new Array<number | undefined>(LETTERS.length);
  private hasRare = false;

  /** False for NaN, and where the text gave this field another value before. */
  set(letter: string, value: number): boolean {
    const slot = SLOTS[letter.charCodeAt(0)]!;
    this.hasRare ||= slot >= FIRST_RARE;
    return (this.values[slot] ??= value) === value;
  }

  private get(letter: string): number | undefined {
    return this.values[SLOTS[letter.charCodeAt(0)]!];
  }

  /** Milliseconds since 1970, or what is wrong. */
  instant(givenOffset: number): number | string {
    const stated = this.get('z');
    const seconds = this.get('s');
    const local = seconds === undefined ? this.local() : (seconds + (stated ?? 0)) * 1000;
    if (typeof local === 'string') return local;
    if (!(Math.abs(local) < 8.2e15)) return 'there is no such date';
    const clash = this.hasRare ? this.disagreement(local) : undefined;
    if (clash) return `${clash === 'w' ? 'the weekday' : `%${clash}`} disagrees with the rest`;
    return local + Math.floor((this.get('f') ?? 0) / 1e6) - (stated ?? givenOffset) * 1000;
  }

  private local(): number | string {
    const midnight = this.midnight();
    if (midnight === undefined) return 'a full date is needed';
    const [clockHour, half, minute] = [this.get('I'), this.get('p'), this.get('M')];
    if (clockHour !== undefined && half === undefined && this.get('H') === undefined) return '%I needs %p';
    const hour = this.get('H') ?? (clockHour === undefined ? undefined : (clockHour % 12) + half!);
    if (hour === undefined || minute === undefined) {
      return 'an hour and a minute are needed. To a date alone, add " 00:00" and " %H:%M"';
    }
    return midnight + ((hour * 60 + minute) * 60 + (this.get('S') ?? 0)) * 1000;
  }

  /** NaN if there is no such date, and undefined if the fields name none. */
  private midnight(): number | undefined {
    const [year, month, day] = [this.year('Y', 'y', this.get('C')), this.get('m'), this.get('d')];
    if (year !== undefined && month !== undefined && day !== undefined) {
      if (year >= 100 && day <= MONTH_DAYS[month - 1]!) return Date.UTC(year, month - 1, day);
      const midnight = utcMidnight(year, month - 1, day);
      return midnight + DAY_MS <= utcMidnight(year, month, 1) ? midnight : NaN;
    }
    const ways = [
      ['Y', year, 'j'],
      ['Y', year, 'Uw'],
      ['Y', year, 'Ww'],
      ['G', this.year('G', 'g'), 'Vw'],
    ] as const;
    for (const [letter, value, others] of ways) {
      const fields = [[letter, value], ...[...others].map((other) => [other, this.get(other)])];
      if (fields.every(([, each]) => each !== undefined)) return dateOf(new Map(fields as [string, number][]));
    }
    return undefined;
  }

  private year(long: string, short: string, century?: number): number | undefined {
    const digits = this.get(short);
    return this.get(long) ?? (digits === undefined ? undefined : digits + 100 * (century ?? (digits < 70 ? 20 : 19)));
  }

  /** The first field that does not fit the time that the others give. */
  private disagreement(local: number): string | undefined {
    const isLeapSecond = this.get('S') === 60;
    const date = new Date(isLeapSecond ? local - 1000 : local);
    return [...LETTERS].find((letter) => {
      const value = this.get(letter);
      if (value === undefined || 'fzs'.includes(letter) || (letter === 'S' && isLeapSecond)) return false;
      return value !== (letter === 'p' ? (date.getUTCHours() < 12 ? 0 : 12) : NUMBERS.get(letter)!.of(date));
    });
  }
}
