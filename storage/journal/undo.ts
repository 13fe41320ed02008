import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import { undoImport } from '../import/store/undo.ts';
import { findFaults } from '../model/faults.ts';
import { settleModel } from '../model/settle.ts';
import { stampNodes } from '../model/nodes.ts';
import { settleUnits } from '../model/units.ts';
import { readStoredIds } from '../series/stored.ts';
import { settleSeries } from '../upkeep/settle.ts';
import { laterConflict, movedBy, scriptFaults, seriesOfMixedUnits } from './conflicts.ts';
import { markUndone, readChanges, type Change } from './record.ts';
import { alike, describeTable, TABLES, type DescribedTable } from './tables.ts';

type NameOf = (node: number) => string;

/**
 * Takes back a change, by default the newest that stands. Any change can go, in any order, provided that its rows are
 * still as it left them and that the model is no less sound without it. Call it in a write, which a refusal ends.
 */
export async function undoChange(sql: Sql, id?: number, reason?: string): Promise<Change> {
  const change = chooseChange(await readChanges(sql), id);
  if (change.lasts !== null) {
    throw new WeirError(`Change ${change.id} (${change.summary}) cannot be undone. ${change.lasts}`);
  }
  if (change.importId === null) await revertChange(sql, change);
  else await undoImport(sql, change.importId);
  await markUndone(sql, change, reason);
  return { ...change, undoneAt: Date.now(), undoReason: reason ?? null };
}

async function revertChange(sql: Sql, change: Change): Promise<void> {
  const refusal = (cause: string): WeirError =>
    new WeirError(`Change ${change.id} (${change.summary}) cannot be undone: ${cause}. Undo the later changes first.`);

  const conflict = await laterConflict(sql, change.id);
  if (conflict !== undefined) throw refusal(conflict);
  const nameOf = await nodeNames(sql);
  const scriptFaultsBefore = await scriptFaults(sql);
  const faultsBefore = await findFaults(sql, nameOf);
  const changed = await sql.value<string[]>(
    `SELECT ARRAY(SELECT DISTINCT table_name FROM changed_rows WHERE change = ${change.id})`,
  );
  for (const table of TABLES.filter(({ name }) => changed.includes(name))) {
    const subject = await revertRows(sql, await describeTable(sql, table), change.id);
    if (subject === undefined) continue;
    throw refusal(`${'node' in table.subject ? nameOf(Number(subject)) : quoted(subject)} has changed since`);
  }
  const scriptFault = (await scriptFaults(sql)).find((fault) => !scriptFaultsBefore.includes(fault));
  if (scriptFault !== undefined) throw refusal(scriptFault);
  await revertMoves(sql, change.id, refusal);
  for (const [fault, words] of await findFaults(sql, nameOf)) {
    if (!faultsBefore.has(fault)) throw refusal(words);
  }

  const patchedNodes = `SELECT cells ->> 'node' AS item FROM changed_rows WHERE change = $id AND table_name = 'container_rows'`;
  await stampNodes(sql, await listOf<number>(sql, patchedNodes, { id: change.id }));
  await settleModel(sql);
  await settleUnits(sql);
}

async function revertMoves(sql: Sql, change: number, refusal: (cause: string) => WeirError): Promise<void> {
  const moved = await movedBy(sql, change);
  if (moved.length === 0) return;
  // A removed series comes back under what was imported for its id since.
  const present = await readStoredIds(sql);
  const rejoined = moved.filter(({ id, isRemoved }) => isRemoved && present.has(id)).map(({ id }) => id);
  await settleSeries(sql);
  const mixed = (await seriesOfMixedUnits(sql)).find((id) => rejoined.includes(id));
  if (mixed !== undefined) throw refusal(`${quoted(mixed)} has been imported in another unit since`);
}

function chooseChange(changes: Change[], id: number | undefined): Change {
  const change = changes.find((other) => (id === undefined ? other.undoneAt === null : other.id === id));
  if (change?.undoneAt === null) return change;
  if (id === undefined) throw new WeirError('There is no change to undo.');
  throw new WeirError(
    `${change ? `Change ${id} was undone already` : `There is no change ${id}`}. "weir changes" lists them.`,
  );
}

/** Removes the rows that the change added, and restores those that it removed. Or gives the subject of one in the way. */
async function revertRows(sql: Sql, table: DescribedTable, change: number): Promise<string | undefined> {
  const { name, columns, compared, identity } = table;
  const journalled = (added: boolean): string =>
    `(SELECT ${columns.map((column) => `cells ->> '${column}' AS "${column}"`).join(', ')}
      FROM changed_rows WHERE change = ${change} AND table_name = '${name}' AND added = ${added}) journalled`;
  const subjectOfFirst = async (rows: string): Promise<string | undefined> => {
    const column = 'node' in table.subject ? table.subject.node : table.subject.series;
    const query = `SELECT coalesce(journalled."${column}", '') AS subject FROM ${rows} ORDER BY ALL LIMIT 1`;
    return (await sql.first<{ subject: string }>(query))?.subject;
  };

  const altered = await subjectOfFirst(
    `${journalled(true)} ANTI JOIN ${name} ON ${alike(compared, name, 'journalled')}`,
  );
  if (altered !== undefined) return altered;
  await sql.run(`DELETE FROM ${name} USING ${journalled(true)} WHERE ${alike(identity, name, 'journalled')}`);

  const taken = await subjectOfFirst(
    `${journalled(false)} SEMI JOIN ${name} ON ${alike(identity, name, 'journalled')}`,
  );
  if (taken === undefined) await sql.run(`INSERT INTO ${name} BY NAME FROM ${journalled(false)}`);
  return taken;
}

/** Names the nodes that exist, and those that were deleted, for messages. */
async function nodeNames(sql: Sql): Promise<NameOf> {
  const names = new Map(
    await listOf<[number, string]>(
      sql,
      `SELECT json_array(key, external_id) AS item FROM nodes
       UNION ALL SELECT json_array((cells ->> 'key')::INTEGER, cells ->> 'external_id')
       FROM changed_rows WHERE table_name = 'nodes' AND NOT added`,
    ),
  );
  return (node) => (names.has(node) ? quoted(names.get(node)!) : 'the project');
}
