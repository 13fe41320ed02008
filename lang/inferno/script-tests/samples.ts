import { WeirError } from '#core/errors.ts';
import type { Hole, Reading, Sample } from '#core/samples.ts';
import { counted, quoted } from '#core/text.ts';
import { addSteps, parseDuration, usualLength } from '#core/time/calendar.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Clock } from './clock.ts';

export const MOST_SAMPLES = 200_000;

const TOKEN = /"(?:[^"\\]|\\.)*"|[,()*]|[^\s,()*]+/g;
const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** A good value, or one of the words that stand in for one. */
type Entry = number | { text: string } | 'bad' | 'hole' | '_';

/** A series that a test spells out. */
export class TestSeries {
  readonly samples: Sample[] = [];
  holds: 'number' | 'text' | undefined;
  private readonly settings: Partial<Reading> = {};
  private readonly holeStarts: number[] = [];
  private latest = -Infinity;

  /** Unless the test says, as an import would decide: text, and series of only 0 and 1, are step. */
  get reading(): Reading {
    const step = this.samples.every(({ value }) => value === 0 || value === 1 || Number.isNaN(value));
    return { step, maxGap: Infinity, rollover: null, holes: this.holes(), ...this.settings };
  }

  /** Takes the settings of `weir set`, as in `step max-gap 1h rollover 10000`. */
  set(text: string): void {
    for (const [setting, name, value = ''] of text.matchAll(/(max-gap|rollover)\s+(\S+)|\S+/g)) {
      if (setting === 'step' || setting === 'linear') this.settings.step = setting === 'step';
      else if (name === 'max-gap') this.settings.maxGap = usualLength(parseDuration(value));
      else if (name === 'rollover' && Number(value) > 0) this.settings.rollover = Number(value);
      else {
        const choices = 'step, linear, max-gap 1h or rollover 10000';
        throw new WeirError(
          `${quoted(setting)} is not a setting of a series. Write ${choices}, then a colon and the samples.`,
        );
      }
    }
  }

  /** Each ends at the next sample. Nothing is known after the last sample, unless a `hole` marks a later end. */
  private holes(): Hole[] {
    const starts = this.samples.length > 0 ? [...this.holeStarts, this.samples.at(-1)!.time] : [];
    const byEnd = new Map<number, Hole>();
    let next = 0;
    for (const from of starts) {
      while (next < this.samples.length && this.samples[next]!.time <= from) next++;
      const to = this.samples[next]?.time ?? Infinity;
      if (!byEnd.has(to)) byEnd.set(to, { from, to, reason: 'The test has no data here' });
    }
    return [...byEnd.values()];
  }

  /** Takes `08:00 1.5, 08:10 bad` and `08:00 every 1m (1 1 0)*20`. */
  read(text: string, clock: Clock): void {
    const items: string[][] = [[]];
    for (const token of text.match(TOKEN) ?? []) {
      if (token === ',') items.push([]);
      else items.at(-1)!.push(token);
    }
    for (const [time, ...rest] of items) {
      if (time === undefined) continue;
      const start = clock.instant(time);
      const every = rest[0] === 'every' ? parseDuration(rest[1] ?? '') : undefined;
      const entries = readRow(every ? rest.slice(2) : rest);
      if (entries.length === 0 || (!every && entries.length > 1)) {
        throw new WeirError(
          `Give ${time} one value, as in \`08:00 1.5, 08:10 2.0\`, or write \`${time} every 10m 1.5 2.0\`.`,
        );
      }
      entries.forEach((entry, index) =>
        this.add(every ? addSteps(start, every, index, clock.zone) : start, entry, clock),
      );
    }
  }

  private add(time: number, entry: Entry, { zone }: Clock): void {
    if (entry === '_') return;
    if (!Number.isFinite(time) || this.samples.length >= MOST_SAMPLES) throw tooMany();
    if (time <= this.latest) {
      const order = `${formatTime(time, zone)} is not later than ${formatTime(this.latest, zone)}`;
      throw new WeirError(`Samples go in time order, but ${order}. For another day, give its date.`);
    }
    this.latest = time;
    if (entry === 'hole') this.holeStarts.push(time);
    else if (entry === 'bad') this.samples.push({ time, value: NaN, text: 'Bad' });
    else this.addGood(time, entry);
  }

  private addGood(time: number, entry: number | { text: string }): void {
    const isNumber = typeof entry === 'number';
    this.holds ??= isNumber ? 'number' : 'text';
    if (isNumber !== (this.holds === 'number')) throw new WeirError('A series holds numbers or text, but not both.');
    this.samples.push(isNumber ? { time, value: entry, text: null } : { time, value: 0, text: entry.text });
  }
}

/** With the repeats written out. */
function readRow(tokens: string[]): Entry[] {
  const rows: Entry[][] = [[]];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token === '(') {
      rows.push([]);
      continue;
    }
    const unit = token === ')' && rows.length > 1 ? rows.pop()! : [readOne(token)];
    const count = tokens[index + 1] === '*' ? (tokens[(index += 2)] ?? '') : '1';
    if (!/^\d+$/.test(count)) throw new WeirError('A whole number must follow `*`, as in `0*30`.');
    const row = rows.at(-1)!;
    if (row.length + Math.max(1, unit.length) * Number(count) > MOST_SAMPLES) throw tooMany();
    for (let repeat = 0; repeat < Number(count); repeat++) for (const entry of unit) row.push(entry);
  }
  if (rows.length > 1) throw new WeirError('A `(` is not closed before the next comma or the end of the line.');
  return rows[0]!;
}

function readOne(token: string): Entry {
  if (token === 'bad' || token === 'hole' || token === '_') return token;
  if (NUMBER.test(token) && Number.isFinite(Number(token))) return Number(token);
  if (/^"([^\\]|\\["\\])*"$/.test(token)) return { text: token.slice(1, -1).replace(/\\(.)/g, '$1') };
  throw new WeirError(`${quoted(token)} is not a value. Write a number, text in straight quotes, bad or hole.`);
}

function tooMany(): WeirError {
  return new WeirError(
    `A series in a test may have ${counted(MOST_SAMPLES, 'sample')}, which is the limit. Use fewer.`,
  );
}
