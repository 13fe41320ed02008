import { addSteps, DAY, type Duration, HOUR, startOfPeriod } from '#core/time/calendar.ts';
import { Zone } from '#core/time/zone.ts';
import { daysSinceMonday } from '../../time-format/codes.ts';
import { writeTime } from '../../time-format/write.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { checkedTime } from '../runtime/time.ts';
import type { Int } from '../runtime/values.ts';
import type { Declaration, ModuleDeclaration } from './builtin.ts';
import { joinedText } from './time.ts';

/** The calendar costs about as much as this many operators. */
const CALENDAR_STEPS = 200;

function zoneOf({ zone, dayStart, meter }: Runtime): Zone {
  meter.work(CALENDAR_STEPS);
  return Zone.named(zone).withDayStart(dayStart);
}

function example(source: string, gives: string): Declaration['examples'] {
  return { [`Local.formatTime (${source}) "%F %R"`]: `"${gives}"` };
}

function startOf(name: string, unit: Duration['unit'], gives: string, note = ''): Declaration {
  return {
    name,
    type: 'time -> time',
    doc: `The start of the local ${name} that holds a time.${note}`,
    examples: example(`Local.${name} ?now`, gives),
    run: (time: number, runtime: Runtime) => checkedTime(startOfPeriod(time, { count: 1, unit }, zoneOf(runtime))),
  };
}

function before(units: string, unit: Duration['unit'], gives: string, note: string): Declaration {
  return {
    name: `${units}Before`,
    type: 'time -> int -> time',
    doc: `Goes back so many ${units} of the local calendar to the same time on the clock, or forward for a negative number. ${note}`,
    examples: example(`Local.${units}Before ?now 1`, gives),
    run: (time: number, count: Int, runtime: Runtime) =>
      checkedTime(addSteps(time, { count: 1, unit }, -Number(count), zoneOf(runtime))),
  };
}

function field(name: string, doc: string, gives: number, of: (clock: Date) => number): Declaration {
  return {
    name,
    type: 'time -> int',
    doc,
    examples: { [`Local.${name} ?now`]: String(gives) },
    run: (time: number, runtime: Runtime) => of(new Date(checkedTime(zoneOf(runtime).toWall(time)))),
  };
}

export const LOCAL: ModuleDeclaration = {
  name: 'Local',
  doc: "The calendar and the clock of the project's zone, where a day may have 23 or 25 hours. `day`, `week`, `month` and `year` start at the project's day-start hour, as the rows of reports do; the rest read the clock. Without a project the zone is UTC. In the examples it is UTC too, and `?now` is Monday, 2025-03-31 08:30.",
  members: [
    startOf('hour', 'h', '2025-03-31 08:00'),
    startOf('day', 'd', '2025-03-31 00:00'),
    {
      name: 'midnight',
      type: 'time -> time',
      doc: "The last local midnight at or before a time, at whatever hour the project's days start.",
      examples: example('Local.midnight ?now', '2025-03-31 00:00'),
      run: (time: number, runtime: Runtime) =>
        checkedTime(startOfPeriod(time, { count: 1, unit: 'd' }, zoneOf(runtime).withDayStart(0))),
    },
    startOf('week', 'w', '2025-03-31 00:00', ' A week begins on Monday.'),
    startOf('month', 'mo', '2025-03-01 00:00'),
    startOf('year', 'y', '2025-01-01 00:00'),
    before('days', 'd', '2025-03-30 08:30', 'A time that the clocks skip moves forward by the skip.'),
    before('months', 'mo', '2025-02-28 08:30', 'Where that month is too short, it gives its last day.'),
    field('hourOfDay', 'The hour on the local clock, from 0 to 23.', 8, (clock) => clock.getUTCHours()),
    field('dayOfWeek', 'From 1 for Monday to 7 for Sunday.', 1, (clock) => daysSinceMonday(clock) + 1),
    field('dayOfMonth', 'From 1 to 31.', 31, (clock) => clock.getUTCDate()),
    field('monthOfYear', 'From 1 for January to 12.', 3, (clock) => clock.getUTCMonth() + 1),
    {
      name: 'clockHours',
      type: 'time -> double',
      doc: 'What the local clock reads, in hours with their fraction.',
      examples: { 'Local.clockHours ?now': '8.5' },
      run: (time: number, runtime: Runtime) => (((zoneOf(runtime).toWall(time) % DAY) + DAY) % DAY) / HOUR,
    },
    {
      name: 'formatTime',
      type: 'time -> text -> text',
      doc: "As `Time.formatTime`, by the local clock. `%z` is the offset from UTC then, and `%Z` the zone's name.",
      examples: { 'Local.formatTime ?now "%a %R %z"': '"Mon 08:30 +0000"' },
      run: (time: number, format: string, runtime: Runtime) => {
        const zone = zoneOf(runtime);
        const offset = checkedTime(zone.toWall(time)) - time;
        return joinedText(writeTime(time, format, { name: zone.name, offset }), runtime.meter);
      },
    },
  ],
};
