/** Spark's readings of text. DuckDB's own casts take more (`1_000`, `0x10`, `2004/02/04`) and round where Spark cuts. */
import { DATE, DOUBLE, duckType, type SparkType } from '../types.ts';
import { fieldSql, text, using, when } from './value.ts';
import { SHORT_ZONES, offsetSeconds, regionToUtc } from './zones.ts';

const BLANKS = String.raw`[\x00-\x20]*`;
const whole = (pattern: string): string => text(`^${BLANKS}${pattern}${BLANKS}$`);
const DECIMAL = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;

/** The groups of a pattern by name. All are empty if it does not match. */
export function withGroups<Name extends string>(
  sql: string,
  pattern: string,
  names: readonly Name[],
  body: (group: (name: Name) => string) => string,
): string {
  const groups = `regexp_extract(${sql}, ${pattern}, [${names.map(text).join(', ')}])`;
  return using([groups], (found) => body((name) => fieldSql(found, name)));
}

export const integerOr = (digits: string, fallback: number | string): string =>
  `coalesce(TRY_CAST(${digits} AS INTEGER), ${fallback})`;
export const microsOf = (fraction: string): string => `CAST(rpad(${fraction}, 6, '0') AS BIGINT)`;

export function textToBoolean(sql: string): string {
  return using([`lower(regexp_extract(${sql}, ${whole(String.raw`(\w+)`)}, 1))`], (word) =>
    when(
      `${word} IN ('true', 't', 'yes', 'y', '1')`,
      'true',
      when(`${word} IN ('false', 'f', 'no', 'n', '0')`, 'false'),
    ),
  );
}

/** `cast` drops a fraction, where `try_cast` gives null. */
export function textToInteger(sql: string, type: SparkType, isStrict: boolean): string {
  const digits = isStrict
    ? `regexp_extract(${sql}, ${whole(String.raw`([+-]?\d+)`)}, 1)`
    : `regexp_extract(regexp_replace(${sql}, ${text(String.raw`^${BLANKS}[+-]?\.`)}, '0.'), ${whole(String.raw`([+-]?\d+)(?:\.\d*)?`)}, 1)`;
  return `TRY_CAST(${digits} AS ${duckType(type)})`;
}

export function textToFloating(sql: string, type: SparkType = DOUBLE): string {
  const pattern = whole(`(?:(${DECIMAL})[dDfF]?|((?i:[+-]?inf(?:inity)?|nan)))`);
  const number = `regexp_replace(regexp_extract(${sql}, ${pattern}), ${pattern}, '\\1\\2')`;
  return `TRY_CAST(${number} AS ${duckType(type)})`;
}

export function textToDecimal(sql: string, type: SparkType): string {
  return `TRY_CAST(regexp_extract(${sql}, ${whole(`(${DECIMAL})`)}, 1) AS ${duckType(type)})`;
}

export function textToDate(sql: string): string {
  const pattern = whole(String.raw`([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](?s:.*))?)?)?`);
  return withGroups(sql, pattern, ['y', 'm', 'd'], (group) => {
    const date = `make_date(TRY_CAST(${group('y')} AS INTEGER), ${integerOr(group('m'), 1)}, ${integerOr(group('d'), 1)})`;
    return `CAST(try(${date}) AS ${duckType(DATE)})`;
  });
}

/** A time of day alone is today's. A zone may follow the seconds. */
export function textToTimestamp(sql: string): string {
  const time = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? *([A-Za-z+-][\w/:+-]*)?)?)?`;
  const pattern = whole(String.raw`([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${time})?)?)?`);
  const today = String.raw`strftime(current_date, '%Y-%m-%d') || ' \1\2'`;
  const dated = `regexp_replace(${sql}, ${text(String.raw`^${BLANKS}(?:T(\d)|(\d\d?:))`)}, ${today})`;
  return withGroups(dated, pattern, ['y', 'm', 'd', 'h', 'i', 's', 'f', 'z'], (group) => {
    const [hour, minute, second] = (['h', 'i', 's'] as const).map((name) => integerOr(group(name), 0));
    const date = `TRY_CAST(${group('y')} AS INTEGER), ${integerOr(group('m'), 1)}, ${integerOr(group('d'), 1)}`;
    const local = `try(make_timestamp(${date}, ${hour}, ${minute}, ${second}) + to_microseconds(${microsOf(group('f'))}))`;
    return using([when(`${hour} < 24 AND ${second} < 60`, local), group('z')], inZone);
  });
}

/** The instant of a local time in a zone that comes from the data: null if that is no zone. */
export function inZone(local: string, zone: string): string {
  const isOffset = `regexp_matches(${zone}, '^(UTC|GMT|UT)?[+-]')`;
  const isRegion = `regexp_matches(${zone}, ${text(`^[A-Z]\\w+/|^(${SHORT_ZONES.join('|')})$`)})`;
  const elsewhere = when(
    isOffset,
    `${local} - to_seconds(${offsetSeconds(zone)})`,
    when(isRegion, regionToUtc(local, zone)),
  );
  return when(`${zone} IN ('', 'Z', 'UTC', 'GMT', 'UT')`, local, elsewhere);
}
