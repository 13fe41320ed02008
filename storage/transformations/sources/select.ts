import { quoteName } from '../../database/quoting.ts';
import type { Source } from '../../spark/host.ts';
import { duckType } from '../../spark/types.ts';

/** `value` is SQL, by default the column of that name. */
export type Picked = Source['columns'][number] & { value?: string };

/** A source of these columns of a query, each cast to its type. `rest` may filter and order it. */
export function selectFrom(query: string, columns: readonly Picked[], rest = ''): Source {
  const values = columns.map(
    ({ name, type, value = quoteName(name) }, at) => `(${value})::${duckType(type)} AS s${at}`,
  );
  return {
    sql: `SELECT ${values.join(', ')} FROM (${query}) ${rest}`,
    columns: columns.map(({ name, type, hidden }) => ({ name, type, hidden })),
  };
}
