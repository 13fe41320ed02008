import { itemType } from '../values.ts';
import type { Column } from './columns.ts';

const TEST_WORDS = {
  '=': 'is',
  '!=': 'is not',
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
  prefix: 'starts with',
  null: 'is empty',
  'not null': 'is not empty',
} as const;

export interface Test {
  property: string;
  test: keyof typeof TEST_WORDS;
  value?: string;
}

export interface Sorting {
  property: string;
  descending: boolean;
}

/** The tests that make sense for a column. */
export function testsFor(column: Column): Test['test'][] {
  const type = itemType(column);
  if (type === 'json') return ['null', 'not null'];
  const ordered: Test['test'][] =
    !column.list && /^(int|float|timestamp|date)/.test(type) ? ['>', '>=', '<', '<='] : [];
  return ['=', '!=', ...ordered, ...(column.type === 'text' ? (['prefix'] as const) : []), 'null', 'not null'];
}

export function wordFor(test: Test['test'], column: Column | undefined): string {
  if (column?.list && (test === '=' || test === '!=')) return test === '=' ? 'has' : 'lacks';
  return TEST_WORDS[test];
}

/** A click on a heading goes from ascending to descending to unsorted. With `keepsOthers` it only breaks their ties. */
export function nextSorting(sort: Sorting[], property: string, keepsOthers: boolean): Sorting[] {
  const current = sort.find((one) => one.property === property);
  const next = current?.descending ? [] : [{ property, descending: current !== undefined }];
  if (!keepsOthers) return next;
  return current ? sort.flatMap((one) => (one === current ? next : one)) : [...sort, ...next];
}
