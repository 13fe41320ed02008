import { counted } from '#core/text.ts';
import { located, refuse } from '../errors.ts';
import type { Node } from '../syntax/tree.ts';
import type { ArrayType, StructType } from '../types.ts';
import { castSql, fieldSql, using, when } from '../values/value.ts';
import { resolveCall } from './calls.ts';
import { expandStars, resolve } from './expressions.ts';
import type { Column, Scope } from './scope.ts';

/** What `explode` or the like adds to a select list, and the columns that come of it. */
export function planGenerator(
  call: Node<'call'>,
  scope: Scope,
  names: string[],
  isOuter = false,
): { item: string; columns: Column[] } {
  return located(call.at, () => {
    const rows = resolveCall(call, { ...scope, windows: undefined, clause: call.name }, { resolve, expandStars }, true);
    const { fields } = (rows.type as ArrayType).element as StructType;
    if (names.length > 0 && names.length !== fields.length) {
      refuse(
        `${call.name} gives ${counted(fields.length, 'column')} here, so it needs as many names, not ${names.length}.`,
      );
    }
    const keepsEmpty = isOuter || call.name.endsWith('_outer');
    const list = keepsEmpty
      ? using([rows.sql], (all) => when(`len(${all}) > 0`, all, castSql('[NULL]', rows.type)))
      : rows.sql;
    const row = scope.session.newColumn();
    const columns = fields.map(({ name, type }, index) => ({
      name: names[index] ?? name,
      qualifier: [],
      type,
      sql: fieldSql(row, name),
    }));
    return { item: `unnest(${list}) AS ${row}`, columns };
  });
}

/** A table with one more column. */
export const extended = (from: string, item: string): string => `(SELECT *, ${item} FROM ${from})`;
export const filtered = (from: string, condition: string): string => `(SELECT * FROM ${from} WHERE ${condition})`;
export const ONE_ROW = '(SELECT 1)';
