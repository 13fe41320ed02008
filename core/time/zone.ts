import { WeirError } from '../errors.ts';
import { firstAtOrAfter } from '../samples.ts';
import { didYouMean, quoted } from '../text.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Offsets are looked up between these instants (1900 and 2200), and hold still outside them. */
const EARLIEST = Date.UTC(1900, 0);
const LATEST = Date.UTC(2200, 0);
/** No zone has changed its clocks and changed them back within this time. */
const PROBE_STEP = 6 * DAY;
const BLOCK = 64 * PROBE_STEP;
const OFFSET_TEXT = /GMT(?:([-+\u2212])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** `offsets[i]` holds from `starts[i]` to the next start, and the first also before. Both are in milliseconds. */
export interface ZoneTable {
  name: string;
  starts: number[];
  offsets: number[];
}

/**
 * A time zone, with the hour at which its days start. A *wall time* is what its clocks read, counted in milliseconds as
 * if that were UTC. A *date* is the wall time of its midnight.
 *
 * Browsers, DuckDB and Node carry different zone data. So only the backend calls `Zone.named`; SQL and the window get
 * its `table`.
 */
export class Zone {
  private static utc: Zone | undefined;
  private static readonly known = new Map<string, Zone>();

  private constructor(
    readonly name: string,
    private readonly tableAt: (instant: number) => ZoneTable,
    /** The hour on the clock, from 0 to 23, at which days, weeks, months and years start. */
    readonly dayStart = 0,
  ) {}

  static named(name: string): Zone {
    if (name !== 'UTC') offsetFormat(name);
    return Zone.stored(name);
  }

  /** For a name that was checked when it was stored. Loading the zone data takes 20 ms, which waits for its first use. */
  static stored(name: string): Zone {
    if (name === 'UTC') return (Zone.utc ??= Zone.fromTable({ name, starts: [EARLIEST], offsets: [0] }));
    let zone = Zone.known.get(name);
    if (!zone) {
      const blocks = new Map<number, ZoneTable>();
      zone = new Zone(name, (instant) => {
        const block = Math.floor(withinKnownYears(instant) / BLOCK);
        if (!blocks.has(block)) blocks.set(block, findTransitions(name, block * BLOCK, (block + 1) * BLOCK));
        return blocks.get(block)!;
      });
      Zone.known.set(name, zone);
    }
    return zone;
  }

  static fromTable(table: ZoneTable): Zone {
    return new Zone(table.name, () => table);
  }

  withDayStart(hour: number): Zone {
    return hour === this.dayStart ? this : new Zone(this.name, this.tableAt, hour);
  }

  offsetAt(instant: number): number {
    const { starts, offsets } = this.tableAt(instant);
    return offsets[Math.max(0, firstAtOrAfter(starts, Math.floor(instant) + 1) - 1)]!;
  }

  toWall(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** When the clocks read `wall`, earliest first: never in an hour that they skip, twice in one that they repeat. */
  instantsOf(wall: number): number[] {
    const offsets = new Set([this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)]);
    return [...offsets].map((offset) => wall - offset).filter((instant) => this.toWall(instant) === wall);
  }

  /** The first time that the clocks read `wall`. One that they skip moves forward by the length of the skip. */
  toInstant(wall: number): number {
    const before = this.offsetAt(wall - DAY);
    if (this.offsetAt(wall - before) === before) return wall - before;
    return this.instantsOf(wall)[0] ?? wall - before;
  }

  startOfDate(date: number): number {
    return this.toInstant(date + this.dayStart * HOUR);
  }

  /** The date of the day that holds `instant`. A day is named for the date on which it starts. */
  dateOf(instant: number): number {
    const offset = this.offsetAt(instant);
    const date = Math.floor((instant + offset - this.dayStart * HOUR) / DAY) * DAY;
    if (offset === this.offsetAt(instant - DAY)) return date;
    // The clocks may have jumped across the start of a day.
    if (instant < this.startOfDate(date)) return date - DAY;
    return instant < this.startOfDate(date + DAY) ? date : date + DAY;
  }

  /** The offsets in force from `from` to `to`. */
  table(from: number, to: number): ZoneTable {
    const first = withinKnownYears(from);
    const last = withinKnownYears(to);
    const table: ZoneTable = { name: this.name, starts: [first], offsets: [this.offsetAt(first)] };
    for (let time = first; time < last + BLOCK; time += BLOCK) {
      const { starts, offsets } = this.tableAt(time);
      starts.forEach((start, index) => {
        if (start <= table.starts.at(-1)! || start > last || offsets[index] === table.offsets.at(-1)) return;
        table.starts.push(start);
        table.offsets.push(offsets[index]!);
      });
    }
    return table;
  }
}

export function machineZoneName(): string {
  const name = Intl.DateTimeFormat().resolvedOptions().timeZone;
  try {
    return Zone.named(name || 'UTC').name;
  } catch {
    // Such as Etc/Unknown.
    return 'UTC';
  }
}

function withinKnownYears(instant: number): number {
  return Math.min(LATEST, Math.max(EARLIEST, instant));
}

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** Its text ends in the offset, such as GMT-05:50:36. That is read several times faster than the parts of a date. */
function offsetFormat(name: string): Intl.DateTimeFormat {
  let format = offsetFormats.get(name);
  try {
    format ??= new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', year: 'numeric' });
  } catch {
    const hint = didYouMean(name, Intl.supportedValuesOf('timeZone'));
    throw new WeirError(`${quoted(name)} is not a time zone.${hint || ' Use a name such as America/Chicago or UTC.'}`);
  }
  offsetFormats.set(name, format);
  return format;
}

function findTransitions(name: string, from: number, to: number): ZoneTable {
  const format = offsetFormat(name);
  const offsetAt = (instant: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET_TEXT.exec(format.format(instant))!;
    const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
    return sign === '+' || size === 0 ? size : -size;
  };
  const table: ZoneTable = { name, starts: [from], offsets: [offsetAt(from)] };
  for (let probe = from; probe < to; probe += PROBE_STEP) {
    const offset = table.offsets.at(-1)!;
    let [before, after] = [probe, probe + PROBE_STEP];
    if (offsetAt(after) === offset) continue;
    while (after - before > 1000) {
      const middle = before + Math.floor((after - before) / 2000) * 1000;
      if (offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    table.starts.push(after);
    table.offsets.push(offsetAt(after));
  }
  return table;
}
