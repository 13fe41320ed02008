// Paging by the sort keys of the last row, which neither skips nor repeats whatever is written between pages.

import type { Sql } from '../database/sql.ts';
import type { PropertyType } from '../model/schema/types.ts';
import type { Statement } from './statement.ts';
import type { Page, Paging, SortKeys } from './types.ts';

export interface SortKey {
  sql: string;
  type: Pick<PropertyType, 'type' | 'list'>;
  descending?: boolean;
}

export const WHOLE_NUMBER = { type: 'int64', list: false } as const;

export interface PagedQuery<Item> {
  /** These must tell every row of a page from every other. */
  keys: SortKey[];
  columns: string[];
  /** What follows the columns: FROM, and any WHERE and GROUP BY. */
  from: string;
  /** With several pages, the number of each row's page, and how many there are. */
  split?: { sql: string; count: number };
  item(values: unknown[]): Item;
}

/** Runs one query for all the pages. */
export async function readPages<Item>(
  sql: Sql,
  statement: Statement,
  { keys, columns, from, split, item }: PagedQuery<Item>,
  { first, after, most }: Paging,
): Promise<Page<Item>[]> {
  const order =
    keys.map(({ descending }, at) => `k${at} ${descending ? 'DESC' : 'ASC'} NULLS LAST`).join(', ') || 'page';
  const inner = [
    `${split?.sql ?? 0} AS page`,
    ...keys.map((key, at) => `${key.sql} AS k${at}`),
    ...columns.map((column, at) => `${column} AS c${at}`),
  ];
  const outer = ['page', ...keys.map((_, at) => `k${at}::VARCHAR AS s${at}`), ...columns.map((_, at) => `c${at}`)];
  // The row after a page's last tells whether there is a next page.
  const each = first + 1;
  const rows = await statement.run(
    sql,
    `SELECT ${outer.join(', ')} FROM (
      FROM (SELECT ${inner.join(', ')} ${from})
      WHERE ${after ? afterSql(statement, keys, after) : 'true'}
      ${split ? `QUALIFY row_number() OVER (PARTITION BY page ORDER BY ${order}) <= ${statement.bind(each)}` : ''}
      ORDER BY ${split ? 'page, ' : ''}${order}
      LIMIT ${statement.bind(split ? most + split.count + 1 : Math.min(each, most + 2))})
    ORDER BY ${split ? 'page, ' : ''}${order}`,
  );

  const pages = Array.from({ length: split?.count ?? 1 }, (): Page<Item> => ({ items: [], keys: [], hasNext: false }));
  for (const row of rows) {
    const [number, ...values] = Object.values(row);
    const page = pages[number as number]!;
    if (page.items.length === first) page.hasNext = true;
    else {
      page.keys.push(values.slice(0, keys.length) as SortKeys);
      page.items.push(item(values.slice(keys.length)));
    }
  }
  return pages;
}

function afterSql(statement: Statement, keys: SortKey[], after: SortKeys): string {
  return keys.reduceRight((rest, { type, descending }, at) => {
    if ((after[at] ?? null) === null) return `(k${at} IS NULL AND ${rest})`;
    const last = statement.value(after[at], type);
    return `(k${at} IS NULL OR k${at} ${descending ? '<' : '>'} ${last} OR (k${at} = ${last} AND ${rest}))`;
  }, 'false');
}
