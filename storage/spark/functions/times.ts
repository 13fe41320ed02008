import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { BIGINT, DATE, DOUBLE, INT, STRING, TIMESTAMP, decimal, isIntegral, isTime, typeName } from '../types.ts';
import { cast, floorDivide } from '../values/casts.ts';
import { MICROS_IN, MONTHS_IN } from '../values/literals.ts';
import { formatTime, parseTime } from '../values/time-patterns.ts';
import { constantText, nullOf, of, ofExactly, text, textOf, using, when, type Value } from '../values/value.ts';
import { offsetSeconds, regionToUtc, utcToRegion } from '../values/zones.ts';
import { plain, typed } from './declare.ts';

const DEFAULT_PATTERN = textOf('yyyy-MM-dd HH:mm:ss');
const EPOCH = "DATE '1970-01-01'";
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const TRUNCATIONS: Record<string, string> = { yyyy: 'year', yy: 'year', mon: 'month', mm: 'month', dd: 'day' };

const instant = (milliseconds: number): Value => of(TIMESTAMP, `make_timestamp(${Math.floor(milliseconds)}000)`);

/** A pattern is only for text. */
function readTime(value: Value, pattern?: Value, isTry = false): Value {
  if (!pattern || isTime(value.type) || value.type.kind === 'null') return cast(value, TIMESTAMP);
  return of(TIMESTAMP, parseTime(cast(value, STRING).sql, constantText(pattern, 'pattern'), isTry));
}

function truncate(time: string, unit: Value, units: string[]): string {
  const written = constantText(unit, 'unit').toLowerCase();
  const name = units.find((other) => other === written || other === TRUNCATIONS[written]);
  return name ? `date_trunc('${name}', ${time})` : nullOf(TIMESTAMP).sql;
}

/** The length of a unit, in months or in microseconds. */
function lengthOf(unit: Value): { months?: number; micros?: number } {
  const name = constantText(unit, 'unit').toLowerCase().replace('dayofyear', 'day');
  if (!Object.hasOwn(MONTHS_IN, name) && !Object.hasOwn(MICROS_IN, name)) refuse(`${quoted(name)} is no unit of time.`);
  return { months: MONTHS_IN[name], micros: MICROS_IN[name] };
}

const monthsApart = (from: string, to: string): string =>
  `((year(${to}) - year(${from})) * 12 + month(${to}) - month(${from}))`;
const microsIntoMonth = (time: string): string => `(epoch_us(${time}) - epoch_us(date_trunc('month', ${time})))`;

function shiftZone(time: string, zone: string, toUtc: boolean): string {
  const shift = `coalesce(${offsetSeconds(zone)}, error('"' || ${zone} || '" is no offset from UTC.'))`;
  const isOffset = `regexp_matches(${zone}, '^(UTC|GMT|UT)?[+-]')`;
  const region = when(`${zone} = 'Z'`, "'UTC'", zone);
  return when(
    isOffset,
    `${time} ${toUtc ? '-' : '+'} to_seconds(${shift})`,
    (toUtc ? regionToUtc : utcToRegion)(time, region),
  );
}

function wholeNumber(value: Value, name: string): string {
  return isIntegral(value.type) || value.type.kind === 'null'
    ? cast(value, BIGINT).sql
    : refuse(
        `${name} needs a whole number, not ${typeName(value.type)}. Cast it to ${name.startsWith('date') ? 'int' : 'bigint'}.`,
      );
}

export const TIMES = [
  typed('current_timestamp now', '', (_, { now }) => instant(now)),
  typed('current_date curdate', '', (_, { now }) => cast(instant(now), DATE)),
  typed('current_timezone', '', () => textOf('UTC')),
  typed('to_timestamp try_to_timestamp', 'value, pattern?: string', ([value, pattern], { name }) =>
    readTime(value, pattern, name.startsWith('try')),
  ),
  typed('to_date', 'value, pattern?: string', ([value, pattern]) =>
    cast(pattern ? readTime(value, pattern) : isTime(value.type) ? value : cast(value, STRING), DATE),
  ),
  typed('unix_timestamp to_unix_timestamp', 'value?, pattern?: string', ([value, pattern = DEFAULT_PATTERN], { now }) =>
    ofExactly(BIGINT, `epoch_us(${(value ? readTime(value, pattern) : instant(now)).sql}) // 1000000`),
  ),
  typed('date_format', 'time: timestamp, pattern: string', ([time, pattern]) =>
    of(STRING, formatTime(time.sql, constantText(pattern, 'pattern'))),
  ),
  typed('from_unixtime', 'seconds: bigint, pattern?: string', ([seconds, pattern = DEFAULT_PATTERN]) =>
    of(STRING, formatTime(cast(seconds, TIMESTAMP).sql, constantText(pattern, 'pattern'))),
  ),
  typed('timestamp_seconds', 'seconds: number', ([seconds]) => cast(seconds, TIMESTAMP)),
  typed('timestamp_millis', 'milliseconds', ([count], { name }) =>
    of(TIMESTAMP, `make_timestamp(${wholeNumber(count, name)} * 1000)`),
  ),
  typed('timestamp_micros', 'microseconds', ([count], { name }) =>
    of(TIMESTAMP, `make_timestamp(${wholeNumber(count, name)})`),
  ),
  plain('unix_seconds', 'time: timestamp', BIGINT, (time) => floorDivide(`epoch_us(${time})`, 1e6)),
  plain('unix_millis', 'time: timestamp', BIGINT, (time) => floorDivide(`epoch_us(${time})`, 1000)),
  plain('unix_micros', 'time: timestamp', BIGINT, (time) => `epoch_us(${time})`),
  plain('unix_date', 'date: date', INT, (date) => `${date} - ${EPOCH}`),
  plain('date_from_unix_date', 'days: int', DATE, (days) => `${EPOCH} + ${days}`),
  plain(
    'make_date',
    'year: int, month: int, day: int',
    DATE,
    (year, month, day) => `try(make_date(${year}, ${month}, ${day}))`,
  ),
  typed('make_timestamp', 'year: int, month: int, day: int, hour: int, minute: int, second: number', (args) => {
    const [year, month, day, hour, minute] = args.map(({ sql }) => sql);
    const micros = `CAST(${cast(args[5], decimal(16, 6)).sql} * 1000000 AS BIGINT)`;
    const time = `make_timestamp(${year}, ${month}, ${day}, ${hour}, ${minute}, 0) + to_microseconds(${micros})`;
    return of(TIMESTAMP, `try(${when(`${hour} < 24 AND ${micros} BETWEEN 0 AND 60000000`, time)})`);
  }),
  typed('date_add dateadd date_sub', 'date: date, days', ([date, days], { name }) => {
    const count = wholeNumber(days.type.kind === 'string' ? cast(days, INT, true) : days, name);
    return of(DATE, `(${date.sql} ${name === 'date_sub' ? '-' : '+'} CAST(${count} AS INTEGER))`);
  }),
  plain('datediff date_diff', 'end: date, start: date', INT, (end, start) => `${end} - ${start}`),
  plain('add_months', 'date: date, months: int', DATE, (date, months) => `${date} + to_months(${months})`),
  plain(
    'months_between',
    'end: timestamp, start: timestamp, rounded?: boolean',
    DOUBLE,
    (end, start, rounded = 'true') => {
      const isLast = (time: string): string => `CAST(${time} AS DATE) = last_day(${time})`;
      const months = `${monthsApart(start, end)} + (${microsIntoMonth(end)} // 1000000 - ${microsIntoMonth(start)} // 1000000) / ${31 * 86_400}`;
      const isWhole = `day(${end}) = day(${start}) OR (${isLast(end)} AND ${isLast(start)})`;
      return when(
        isWhole,
        monthsApart(start, end),
        using([`(${months})`], (exact) => when(rounded, `floor(${exact} * 1e8 + 0.5) / 1e8`, exact)),
      );
    },
  ),
  typed('timestampadd', 'unit: string, count: int, time: timestamp', ([unit, count, time]) => {
    const { months, micros } = lengthOf(unit);
    return of(
      TIMESTAMP,
      `(${time.sql} + ${months ? `to_months(${count.sql} * ${months})` : `to_microseconds(CAST(${count.sql} AS BIGINT) * ${micros})`})`,
    );
  }),
  typed('timestampdiff', 'unit: string, start: timestamp, end: timestamp', ([unit, { sql: start }, { sql: end }]) => {
    const { months, micros } = lengthOf(unit);
    if (!months) return ofExactly(BIGINT, `(epoch_us(${end}) - epoch_us(${start})) // ${micros}`);
    const [apart, beyond] = [monthsApart(start, end), `sign(${microsIntoMonth(end)} - ${microsIntoMonth(start)})`];
    return ofExactly(BIGINT, `(${apart} + ${when(`sign(${apart}) = -${beyond}`, beyond, '0')}) // ${months}`);
  }),
  plain('last_day', 'date: date', DATE, (date) => `last_day(${date})`),
  plain('next_day', 'date: date, weekday: string', DATE, (date, weekday) => {
    const names = [2, 3, 9].flatMap((length) => WEEKDAYS.map((name) => text(name.slice(0, length))));
    return `${date} + CAST((list_position([${names.join(', ')}], lower(${weekday})) - isodow(${date}) + 6) % 7 + 1 AS INTEGER)`;
  }),
  typed('trunc', 'date: date, unit: string', ([date, unit]) =>
    ofExactly(DATE, truncate(date.sql, unit, [...Object.keys(MONTHS_IN), 'week'])),
  ),
  typed('date_trunc', 'unit: string, time: timestamp', ([unit, time]) =>
    ofExactly(TIMESTAMP, truncate(time.sql, unit, Object.keys({ ...MONTHS_IN, ...MICROS_IN }))),
  ),
  plain('from_utc_timestamp', 'time: timestamp, zone: string', TIMESTAMP, (time, zone) => shiftZone(time, zone, false)),
  plain('to_utc_timestamp', 'time: timestamp, zone: string', TIMESTAMP, (time, zone) => shiftZone(time, zone, true)),
];
