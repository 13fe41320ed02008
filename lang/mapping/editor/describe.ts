import { counted, listed } from '#core/text.ts';
import { isObject, textOf, typeOf, type Value } from '../values/value.ts';

/** "float or null". */
export function typesOf(values: readonly Value[]): string {
  return [...new Set(values.map(typeOf))].join(' or ');
}

/** A value in a few words, however large it is. */
export function glimpse(value: Value): string {
  if (Array.isArray(value)) return `an array of ${counted(value.length, 'element')}`;
  if (isObject(value)) {
    return Object.keys(value).length > 0 ? `an object with ${listed(Object.keys(value).slice(0, 1000), 8)}` : '{}';
  }
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
  return value === null ? 'null' : textOf(value);
}
