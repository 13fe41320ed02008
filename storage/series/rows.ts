// Rows of the table `samples` as columns of numbers.

/** Beyond any time that JavaScript can hold, and still a whole number for SQL. */
export const ENDLESS = Number.MAX_SAFE_INTEGER;

/** As in `Samples`. */
export const VALUE = `CASE WHEN q = 0 THEN coalesce(v, 0) ELSE 'nan'::DOUBLE END`;

export function isAscending(times: Float64Array): boolean {
  for (let index = 1; index < times.length; index++) if (times[index]! < times[index - 1]!) return false;
  return true;
}

export function joined(parts: Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0]!;
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function picked(column: Float64Array, indexes: readonly number[]): Float64Array {
  const values = new Float64Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) values[at] = column[indexes[at]!]!;
  return values;
}
