// What a write remembers until its end, in temporary tables.

import type { Sql } from '../../database/sql.ts';
import type { Batch } from './batch.ts';

const TABLES = {
  /** The instances that changed, with the stamps that they had, and the first row that changed each. New is version 0. */
  model_touched: 'key INTEGER, version INTEGER, last_updated_time BIGINT, batch INTEGER, row BIGINT',
  /** Their rows as they were before the write. The container '' stands for an instance's type, start and end. */
  model_earlier: 'node INTEGER, container VARCHAR, properties VARCHAR',
  /** The nodes that were referred to. */
  model_targets: `space VARCHAR, external_id VARCHAR, is_made BOOLEAN,
    batch INTEGER, row BIGINT, field INTEGER, referrer VARCHAR`,
  /** The `assets` of series, until they become links. */
  model_links: 'series VARCHAR, assets JSON',
};
const SCRATCH = ['model_input', 'model_rows', 'model_changes', 'model_doomed', 'model_places'];

export class Ledger {
  /** Every instance that a write changes gets the same time. */
  readonly now = Date.now();
  readonly batches: Pick<Batch, 'describe' | 'fields' | 'place'>[] = [];
  /** The containers whose rows or rules changed. */
  readonly containers = new Set<string>();
  /** Whether paths may be out of date. */
  hasMoved = false;
  /** Whether targets or links are waiting. */
  hasReferred = false;
  isOpen = false;

  constructor(
    readonly sql: Sql,
    readonly warnings: string[],
  ) {}

  async open(): Promise<void> {
    if (this.isOpen) return;
    this.isOpen = true;
    const tables = Object.entries(TABLES).map(([name, columns]) => `CREATE OR REPLACE TEMP TABLE ${name} (${columns})`);
    await this.sql.run(tables.join('; '));
  }

  async close(): Promise<void> {
    await this.sql.run(
      [...Object.keys(TABLES), ...SCRATCH].map((name) => `DROP TABLE IF EXISTS temp.${name}`).join('; '),
    );
  }
}
