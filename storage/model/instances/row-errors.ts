import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import type { RowFault } from './types.ts';

const MOST_FAULTS = 100;
const MOST_IN_MESSAGE = 3;

/** A write that failed for some of its rows. The message tells of the first few. */
export class RowErrors extends WeirError {
  constructor(
    message: string,
    /** The first hundred at most. */
    readonly faults: RowFault[],
    /** How many rows are at fault. */
    readonly count: number,
  ) {
    super(message);
  }

  /** The fault of a write that has one row. */
  static about(property: string | null, message: string): RowErrors {
    return new RowErrors(message, [{ row: 1, externalId: null, property, message }], 1);
  }
}

/** A write that would leave the stored properties `at` in breach of a rule. `reason` is the message without its place. */
export class BrokenRule extends WeirError {
  constructor(
    message: string,
    readonly reason: string,
    readonly at: { container: string; identifiers: string[] },
  ) {
    super(message);
  }
}

/** Throws if `query`, which gives `row`, `external_id` and what `explain` reads, finds anything. */
export async function refuseRows<Found>(
  sql: Sql,
  { describe }: { describe: (row: number, externalId: string | null) => string },
  query: string,
  explain: (found: Found) => Pick<RowFault, 'property' | 'message'>,
): Promise<void> {
  const found = await sql.all<Found & { row: number; external_id: string | null; total: number }>(
    `SELECT *, count(*) OVER () AS total FROM (${query}) ORDER BY row LIMIT ${MOST_FAULTS}`,
  );
  if (found.length === 0) return;
  const faults = found.map((item) => ({ row: item.row, externalId: item.external_id, ...explain(item) }));
  const told = faults
    .slice(0, MOST_IN_MESSAGE)
    .map(({ row, externalId, message }) => `${describe(row, externalId)}: ${message}`);
  const { total } = found[0]!;
  const more = total > told.length ? [`That goes for ${counted(total, 'row')} in all.`] : [];
  throw new RowErrors([...told, ...more].join(' '), faults, total);
}
