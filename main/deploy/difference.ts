import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '#storage/database/sql.ts';
import type { Change, Kind } from './kinds/kind.ts';

const DEEPEST_KEY = 4;

/** By id, how the project holds these items now. Undefined for a kind that tells its changes itself. */
export async function statesOf(kind: Kind, sql: Sql, items: unknown[]): Promise<Map<string, unknown> | undefined> {
  if (kind.states) return kind.states(sql, items);
  return kind.stored && new Map((await kind.stored(sql)).map((item) => [kind.id(item), item]));
}

export function changeBetween(before: unknown, after: unknown): Change {
  if (before === undefined) return { change: 'created', keys: [] };
  const keys = differingKeys(before, after, []);
  return { change: keys.length > 0 ? 'changed' : 'unchanged', keys };
}

function differingKeys(before: unknown, after: unknown, path: string[]): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isRecord(before) || !isRecord(after) || path.length === DEEPEST_KEY) return [path.join('.')];
  const keys = new Set([...Object.keys(after), ...Object.keys(before)]);
  return [...keys].flatMap((key) => differingKeys(before[key], after[key], [...path, key]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
