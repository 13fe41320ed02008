import { didYouMean, quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { DATE, INT, TIMESTAMP, decimal, typeName } from '../types.ts';
import { implicitly } from '../values/coercion.ts';
import { constantText, ofExactly } from '../values/value.ts';
import { plain, typed } from './declare.ts';

/** The names of the function, the names of the field in `extract`, and the SQL. */
const PARTS: [functions: string, fields: string, sql: (time: string) => string][] = [
  ['year', 'year y years yr yrs', (time) => `year(${time})`],
  ['quarter', 'quarter qtr', (time) => `quarter(${time})`],
  ['month', 'month mon mons months', (time) => `month(${time})`],
  ['weekofyear', 'week w weeks', (time) => `weekofyear(${time})`],
  ['day dayofmonth', 'day d days', (time) => `day(${time})`],
  ['dayofyear', 'doy', (time) => `dayofyear(${time})`],
  ['dayofweek', 'dayofweek dow', (time) => `dayofweek(${time}) + 1`],
  ['weekday', '', (time) => `isodow(${time}) - 1`],
  ['hour', 'hour h hours hr hrs', (time) => `hour(${time})`],
  ['minute', 'minute m min mins minutes', (time) => `minute(${time})`],
  ['second', '', (time) => `second(${time})`],
  ['', 'dayofweek_iso dow_iso', (time) => `isodow(${time})`],
  ['', 'yearofweek', (time) => `isoyear(${time})`],
];
const FIELDS = new Map(
  PARTS.flatMap(([, fields, sql]) => (fields ? fields.split(' ').map((field) => [field, sql] as const) : [])),
);

export const DATE_PARTS = [
  // As a date, text needs no valid time of day, and its offset is ignored.
  ...PARTS.filter(([names]) => names).map(([names, , sql]) =>
    plain(names, `time: ${/hour|minute|second/.test(names) ? 'timestamp' : 'date'}`, INT, sql),
  ),
  typed('extract date_part datepart', 'field: string, time', ([field, time], { name }) => {
    const unit = constantText(field, 'field').toLowerCase();
    const isSeconds = /^(s|secs?|seconds?)$/.test(unit);
    const sql = isSeconds
      ? undefined
      : (FIELDS.get(unit) ?? refuse(`A time has no field ${quoted(unit)}.${didYouMean(unit, FIELDS.keys())}`));
    const type = isSeconds || /^(h|m$|min)/.test(unit) ? TIMESTAMP : DATE;
    const value =
      implicitly(time, type) ??
      refuse(`${name} of ${typeName(time.type)} is not supported. Give it a date or a timestamp.`);
    return sql ? ofExactly(INT, sql(value.sql)) : ofExactly(decimal(8, 6), `strftime(${value.sql}, '%S.%f')`);
  }),
];
