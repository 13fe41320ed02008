import { DAY_MS, utcMidnight } from '../../time-format/codes.ts';
import { readTime } from '../../time-format/read.ts';
import { writeTime } from '../../time-format/write.ts';
import { Fault } from '../runtime/errors.ts';
import type { Meter } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { checkedTime } from '../runtime/time.ts';
import type { Int } from '../runtime/values.ts';
import type { Declaration, ModuleDeclaration } from './builtin.ts';

const HOUR_MS = 3_600_000;

/** Each unit with its length, and two of them before the examples' `?now`. */
const UNITS: [name: string, milliseconds: number, twoBefore: string][] = [
  ['seconds', 1000, '2025-03-31 08:29:58'],
  ['minutes', 60_000, '2025-03-31 08:28:00'],
  ['hours', HOUR_MS, '2025-03-31 06:30:00'],
  ['days', DAY_MS, '2025-03-29 08:30:00'],
  ['weeks', 7 * DAY_MS, '2025-03-17 08:30:00'],
];

function timeExample(source: string, gives: string): Declaration['examples'] {
  return { [`Time.formatTime (${source}) "%F %T"`]: `"${gives}"` };
}

function monthsBefore(time: number, count: number): number {
  const date = new Date(time);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() - count;
  const sameDay = utcMidnight(year, month, date.getUTCDate());
  const lastDay = utcMidnight(year, month + 1, 0);
  return checkedTime(Math.min(sameDay, lastDay) + time - floorTo(time, DAY_MS));
}

function floorTo(time: number, unit: number): number {
  return Math.floor(time / unit) * unit;
}

function startOf(unit: string, start: (time: number, date: Date) => number, gives: string): Declaration {
  return {
    name: unit,
    type: 'time -> time',
    doc: `The start of the UTC ${unit} that holds a time.`,
    examples: timeExample(`Time.${unit} ?now`, gives),
    utcCalendar: unit === 'hour' ? undefined : unit,
    run: (time: number) => checkedTime(start(time, new Date(time))),
  };
}

export function intervalCount(step: number, from: number, to: number, { meter }: Runtime): number {
  if (step === 0) throw new Fault('The step of `Time.intervalEvery` is zero, so it would never reach the end.');
  return meter.checkedLength(Math.max(0, Math.floor((to - from) / step) + 1));
}

function intervalEvery(step: number, from: number, to: number, runtime: Runtime): number[] {
  const length = intervalCount(step, from, to, runtime);
  runtime.meter.newArray(length);
  const times = new Array<number>(length);
  for (let index = 0; index < length; index++) times[index] = from + index * step;
  return times;
}

export function joinedText(written: Iterable<string>, meter: Meter): string {
  const pieces: string[] = [];
  let length = 0;
  for (const piece of written) {
    meter.checkTextLength((length += piece.length));
    meter.work(20);
    pieces.push(piece);
  }
  meter.newText(length);
  return pieces.join('');
}

export const TIME: ModuleDeclaration = {
  name: 'Time',
  doc: "A `time` is an instant and a `timeDiff` is a length of time. This module works in UTC, whatever the project's zone. In the examples, `?now` is 2025-03-31 08:30:00 UTC.",
  members: [
    ...UNITS.map(([name, milliseconds]) => ({
      name,
      type: 'int -> timeDiff',
      doc: `So many ${name}${milliseconds >= DAY_MS ? ', with 24 hours to every day' : ''}. The number must be whole.`,
      examples: { [`Time.${name} 2`]: `${milliseconds / 500}s` },
      run: (count: Int) => checkedTime(Number(count) * milliseconds),
    })),
    {
      name: 'toTime',
      type: 'timeDiff -> time',
      doc: 'The time so long after the start of 1970.',
      examples: timeExample('Time.toTime (Time.days 31)', '1970-02-01 00:00:00'),
      run: { inline: (span) => span },
    },
    {
      name: 'timeToInt',
      type: 'time -> int',
      doc: 'The whole seconds since the start of 1970. Subtract two of these for the seconds between two times.',
      examples: { 'Time.timeToInt ?now - Time.timeToInt (Time.hour ?now)': '1800' },
      run: (time: number) => Math.floor(time / 1000) + 0,
    },
    ...UNITS.map(([name, milliseconds, twoBefore]) => ({
      name: `${name}Before`,
      type: 'time -> int -> time',
      doc: `Goes back so many ${name} from a time, or forward for a negative number.`,
      examples: timeExample(`Time.${name}Before ?now 2`, twoBefore),
      run: (time: number, count: Int) => checkedTime(time - checkedTime(Number(count) * milliseconds)),
    })),
    {
      name: 'monthsBefore',
      type: 'time -> int -> time',
      doc: 'Goes back so many calendar months, to the same time of day. Where that month is too short, it gives its last day.',
      examples: timeExample('Time.monthsBefore ?now 1', '2025-02-28 08:30:00'),
      run: (time: number, count: Int) => monthsBefore(time, Number(count)),
    },
    {
      name: 'yearsBefore',
      type: 'time -> int -> time',
      doc: 'Goes back so many calendar years. 29 February becomes the 28th where there is none.',
      examples: timeExample('Time.yearsBefore ?now 1', '2024-03-31 08:30:00'),
      run: (time: number, count: Int) => monthsBefore(time, 12 * Number(count)),
    },
    startOf('hour', (time) => floorTo(time, HOUR_MS), '2025-03-31 08:00:00'),
    startOf('day', (time) => floorTo(time, DAY_MS), '2025-03-31 00:00:00'),
    startOf('month', (_, date) => utcMidnight(date.getUTCFullYear(), date.getUTCMonth(), 1), '2025-03-01 00:00:00'),
    startOf('year', (_, date) => utcMidnight(date.getUTCFullYear(), 0, 1), '2025-01-01 00:00:00'),
    {
      name: 'intervalEvery',
      type: 'timeDiff -> time -> time -> array of time',
      doc: '`Time.intervalEvery step from to` lists `from`, `from + step` and so on, as far as `to`, which is included if a step lands on it. A negative step goes back in time, and a zero step fails.',
      examples: {
        '[Time.formatTime t "%R" | t <- Time.intervalEvery (Time.minutes 15) (Time.hour ?now) ?now]':
          '["08:00","08:15","08:30"]',
      },
      run: intervalEvery,
    },
    {
      name: 'formatTime',
      type: 'time -> text -> text',
      doc: 'Writes a time in UTC and in English. Date codes: `%Y %y %C %m %d %e %j`, `%b %B` for the month and `%a %A %u %w` for the weekday, `%U %W %G %g %V` for weeks. Clock codes: `%H %k %I %l %M %S %p %P %s %z %Z`. Whole formats: `%F %D %x %T %X %R %r %c`. Also `%% %n %t`. After the `%`, `-` removes padding, `_` pads with spaces, `0` with zeros, and `^` gives capitals. Other codes are copied.',
      examples: { 'Time.formatTime ?now "%a %-d %b %Y, %I:%M %p"': '"Mon 31 Mar 2025, 08:30 AM"' },
      run: (time: number, format: string, { meter }: Runtime) => joinedText(writeTime(time, format), meter),
    },
    {
      name: 'parseTime',
      type: 'text -> text -> option of time',
      doc: '`Time.parseTime format text` reads a time with the codes of `Time.formatTime`. It gives `None` unless the whole text fits and the date exists. `%m` and the like want their leading zero, and `%-m` does not. Parts left out are those of 1970-01-01 00:00:00 UTC, and `%y` means 1969 to 2068.',
      examples: {
        'Time.parseTime "%F %R %z" "2025-03-31 03:30 -0500" == Some ?now': '#true',
        'Time.parseTime "%F" "2025-02-29"': 'None',
      },
      run: (format: string, text: string, { meter }: Runtime) => {
        meter.work(20 * format.length + text.length);
        const time = readTime(format, text);
        return time === undefined ? null : checkedTime(time);
      },
    },
  ],
};
