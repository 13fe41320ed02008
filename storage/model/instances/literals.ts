// The values of filters, as SQL.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { PropertyType, TypeName } from '../schema/types.ts';
import { referenceSql, sqlTypeOf } from './columns.ts';
import { EXPECTED, ISO_DATE, ISO_TIME, NUMBER, jsonText } from './values.ts';

/** A value to compare with one of this type. A direct relation is `{space, externalId}` or `[space, externalId]`. */
export function literalSql(value: unknown, { type, list }: Pick<PropertyType, 'type' | 'list'>): string {
  if (list && Array.isArray(value)) {
    return `[${value.map((item) => literalSql(item, { type, list: false })).join(', ')}]::${sqlTypeOf({ type, list })}`;
  }
  const literal = list || value === null || value === undefined ? undefined : scalarSql(value, type);
  if (literal !== undefined) return literal;
  throw new WeirError(
    `The filter has ${quoted(jsonText(value) ?? 'nothing')} where ${list ? 'a list' : EXPECTED[type]} is needed.`,
  );
}

function scalarSql(value: unknown, type: TypeName): string | undefined {
  const isPlain = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  const text = isPlain ? String(value) : '';
  switch (type) {
    case 'json':
      return `json(${textSql(jsonText(value)!)})`;
    case 'direct': {
      const { space, externalId } = value as Record<string, unknown>;
      const parts: unknown[] = Array.isArray(value) ? value : [space, externalId];
      if (parts.length !== 2 || !parts.every((part) => typeof part === 'string')) return undefined;
      return referenceSql(textSql(parts[0]!), textSql(parts[1]!));
    }
    case 'boolean':
      return text === 'true' || text === 'false' ? text : undefined;
    case 'int32':
    case 'int64':
    case 'float32':
    case 'float64':
      if (type.startsWith('int') && /^-?\d{1,30}$/.test(text)) return `(${text})`;
      return NUMBER.test(text) && Number.isFinite(Number(text)) ? `'${Number(text)}'::DOUBLE` : undefined;
    case 'timestamp':
    case 'date': {
      const time = typeof value === 'string' ? instantIn(value) : value instanceof Date ? value.getTime() : value;
      return typeof time === 'number' && Math.abs(time) < 8e15 ? `epoch_ms(${Math.round(time)}::BIGINT)` : undefined;
    }
    default:
      return isPlain ? textSql(text) : undefined;
  }
}

/** Without an offset, a time is in UTC. */
function instantIn(text: string): number {
  if (!ISO_TIME.test(text)) return NaN;
  const day = text.slice(0, 10);
  // Date.parse would take 30 February as a day in March.
  if (new Date(Date.parse(day) || 0).toISOString().slice(0, 10) !== day) return NaN;
  if (ISO_DATE.test(text)) return Date.parse(text);
  const zoned = text.replace(' ', 'T').replace(/([+-]\d\d)$/, '$1:00');
  return Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(zoned) ? zoned : `${zoned}Z`);
}

/** Any text: a statement cannot hold a NUL as it is. */
export function textSql(text: string): string {
  return text.includes('\0') ? `(${text.split('\0').map(sqlText).join(' || chr(0) || ')})` : sqlText(text);
}
