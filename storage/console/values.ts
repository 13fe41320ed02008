import { DuckDBBlobValue, DuckDBDecimalValue, DuckDBTypeId, type DuckDBType, type DuckDBValue } from '@duckdb/node-api';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A number stays one only where a double holds all its digits. Otherwise it is its digits, as text. */
export function toJson(value: DuckDBValue, type: DuckDBType): Json {
  if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return String(value);
    return type.typeId === DuckDBTypeId.FLOAT ? shortestFloat(value) : value;
  }
  if (value instanceof DuckDBDecimalValue) {
    return String(value.value).replace(/^-|0+$/g, '').length <= 15 && Math.abs(Number(String(value))) < 2 ** 53
      ? Number(String(value))
      : String(value);
  }
  if (value instanceof DuckDBBlobValue) return Buffer.from(value.bytes).toString('base64');
  const parts = value as unknown as {
    items: DuckDBValue[];
    entries: never;
    micros?: bigint;
    nanos?: bigint;
    millis?: bigint;
    seconds?: bigint;
  };
  switch (type.typeId) {
    case DuckDBTypeId.LIST:
    case DuckDBTypeId.ARRAY:
      return parts.items.map((item) => toJson(item, type.valueType));
    case DuckDBTypeId.STRUCT:
      return Object.fromEntries(
        type.entryNames.map((name, at) => [name, toJson(parts.entries[name], type.entryTypes[at]!)]),
      );
    case DuckDBTypeId.MAP: {
      const entries: { key: DuckDBValue; value: DuckDBValue }[] = parts.entries;
      return Object.fromEntries(
        entries.map((entry) => [asText(toJson(entry.key, type.keyType)), toJson(entry.value, type.valueType)]),
      );
    }
    case DuckDBTypeId.TIMESTAMP:
    case DuckDBTypeId.TIMESTAMP_TZ:
      return isoTime(parts.micros! * 1000n);
    case DuckDBTypeId.TIMESTAMP_NS:
      return isoTime(parts.nanos!);
    case DuckDBTypeId.TIMESTAMP_MS:
      return isoTime(parts.millis! * 1_000_000n);
    case DuckDBTypeId.TIMESTAMP_S:
      return isoTime(parts.seconds! * 1_000_000_000n);
    default:
      return String(value);
  }
}

export const asText = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));

function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** As `toISOString` writes it, with further digits only where there are any. */
function isoTime(nanos: bigint): string {
  const rest = ((nanos % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const date = new Date(Number((nanos - rest) / 1_000_000n));
  if (Number.isNaN(date.getTime())) return nanos > 0n ? 'infinity' : '-infinity';
  return date.toISOString().replace(
    'Z',
    `${String(rest)
      .padStart(6, '0')
      .replace(/(000)+$/, '')}Z`,
  );
}
