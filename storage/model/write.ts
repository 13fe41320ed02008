import type { Sql } from '../database/sql.ts';
import type {
  DeleteCounts,
  DeleteOptions,
  EdgeWrite,
  InstanceRows,
  NodeWrite,
  RowsWrite,
  WriteCounts,
  WriteOptions,
} from './instances/types.ts';
import type { Applied } from './schema/definitions.ts';
import { readSchema, type Schema } from './schema/schema.ts';
import type { Container, DataModel, InstanceKind, NodeReference, Space, View } from './schema/types.ts';
import { Writer } from './writer.ts';

export type * from './instances/types.ts';
export { RowErrors } from './instances/row-errors.ts';

export type { Applied };

/** One write to the model. A `place`, such as `file:line`, starts the errors and warnings about that item. */
export interface ModelWrite {
  readonly sql: Sql;
  /** With all that was applied so far. */
  readonly schema: Schema;
  /** Callers may add their own. */
  readonly warnings: string[];

  /** These four come in any order: references are checked before the next instances are written, or at the end. */
  applySpace(space: Space, place?: string): Promise<Applied>;
  applyContainer(container: Container, place?: string): Promise<Applied>;
  applyView(view: View, place?: string): Promise<Applied>;
  applyDataModel(model: DataModel, place?: string): Promise<Applied>;
  /** Checks now what was applied so far. */
  checkSchema(): Promise<void>;

  writeNodes(nodes: readonly NodeWrite[], options?: WriteOptions): Promise<WriteCounts>;
  writeEdges(edges: readonly EdgeWrite[], options?: WriteOptions): Promise<WriteCounts>;
  /** In bulk, with no JavaScript for each row. Bad rows throw `RowErrors`. */
  writeRows(rows: RowsWrite): Promise<WriteCounts>;
  delete(kind: InstanceKind, ids: readonly NodeReference[], options?: DeleteOptions): Promise<DeleteCounts>;
  deleteRows(rows: InstanceRows, options?: DeleteOptions): Promise<DeleteCounts>;

  /** Brings paths, roots and the bare targets of relations up to date, for a query in the middle of the write. */
  settle(): Promise<void>;
}

const running = new WeakMap<Sql, Writer>();

/**
 * Runs `work` in the caller's transaction, then checks constraints, relations and the hierarchy. After an error the
 * transaction must be rolled back. A write inside another on the same `sql` joins it: it is checked with the outer one,
 * which also gets its warnings.
 */
export async function writeModel<Result>(
  sql: Sql,
  work: (model: ModelWrite) => Promise<Result>,
): Promise<{ result: Result; warnings: string[] }> {
  const outer = running.get(sql);
  if (outer) {
    const result = await work(outer);
    await outer.settle();
    return { result, warnings: [] };
  }
  const writer = new Writer(sql, await readSchema(sql));
  running.set(sql, writer);
  try {
    const result = await work(writer);
    await writer.finish();
    return { result, warnings: [...new Set(writer.warnings)] };
  } finally {
    running.delete(sql);
  }
}
