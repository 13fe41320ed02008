import type { TypeName } from '../schema/types.ts';

/** These three are also read by DuckDB. */
export const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
export const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
export const ISO_TIME = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$/;

/** What a value of each type must be, for messages. */
export const EXPECTED: Record<TypeName, string> = {
  text: 'text',
  boolean: 'true or false',
  int32: 'a whole number of 32 bits',
  int64: 'a whole number of 64 bits',
  float32: 'a number of 32 bits',
  float64: 'a number',
  timestamp: 'a time such as 2025-03-09T08:00:00Z',
  date: 'a date such as 2025-03-09',
  json: 'JSON',
  enum: 'a value of its enum',
  direct: 'a reference with space and externalId',
  timeseries: 'the external id of a series',
  file: 'the external id of a file',
  sequence: 'the external id of a sequence',
};

/**
 * Like JSON.stringify, but a bigint keeps its digits, a number that may have lost some does not pass for an integer,
 * and NaN becomes text rather than a null that would clear.
 */
export function jsonText(value: unknown): string | undefined {
  let mark: string | undefined;
  const digits = (text: string): string => (mark ??= `digits-${crypto.randomUUID()}`) + text;
  const text = JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'string') return item.replace(/\p{Surrogate}/gu, '\ufffd');
    if (typeof item === 'bigint') return digits(String(item));
    if (typeof item !== 'number' || Math.abs(item) <= Number.MAX_SAFE_INTEGER) return item;
    return Number.isFinite(item) ? digits(item.toExponential()) : String(item);
  }) as string | undefined;
  return mark ? text!.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1') : text;
}
