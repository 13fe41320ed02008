// Keeps definitions as they are given. `main/transformations/save.ts` checks them first.

import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '../database/sql.ts';
import { forgetMarks } from './marks.ts';
import type { Saved, Transformation, Workflow, WorkflowVersion } from './types.ts';

export function readTransformations(sql: Sql): Promise<Transformation[]> {
  return readDefinitions(sql, 'transformations ORDER BY external_id');
}

export function readWorkflows(sql: Sql): Promise<Workflow[]> {
  return readDefinitions(sql, 'workflows ORDER BY external_id');
}

/** In the order of their deploying, so a workflow's last is the one that runs. */
export function readWorkflowVersions(sql: Sql): Promise<WorkflowVersion[]> {
  return readDefinitions(sql, 'workflow_versions ORDER BY deployed');
}

export function storeTransformation(sql: Sql, transformation: Transformation): Promise<Saved> {
  return store(sql, 'transformations', { external_id: transformation.externalId }, transformation);
}

export function storeWorkflow(sql: Sql, workflow: Workflow): Promise<Saved> {
  return store(sql, 'workflows', { external_id: workflow.externalId }, workflow);
}

export function storeWorkflowVersion(sql: Sql, version: WorkflowVersion): Promise<Saved> {
  const id = { workflow: version.workflowExternalId, version: version.version };
  return store(
    sql,
    'workflow_versions',
    id,
    version,
    ', (SELECT coalesce(max(deployed), 0) + 1 FROM workflow_versions)',
  );
}

/** Its runs stay in the history. */
export async function deleteTransformation(sql: Sql, externalId: string): Promise<void> {
  await sql.run('DELETE FROM transformations WHERE external_id = $externalId', { externalId });
  await forgetMarks(sql, externalId);
}

async function readDefinitions<Definition>(sql: Sql, from: string): Promise<Definition[]> {
  const rows = await sql.all<{ text: string }>(`SELECT definition::VARCHAR AS text FROM ${from}`);
  return rows.map(({ text }) => JSON.parse(text) as Definition);
}

async function store(
  sql: Sql,
  table: string,
  id: Record<string, string>,
  given: object,
  moreValues = '',
): Promise<Saved> {
  const columns = Object.keys(id);
  const rows = `FROM ${table} WHERE ${columns.map((column) => `${column} = $${column}`).join(' AND ')}`;
  const definition = JSON.stringify(given);
  const old = await sql.first<{ text: string }>(`SELECT definition::VARCHAR AS text ${rows}`, id);
  if (old && isDeepStrictEqual(JSON.parse(old.text), JSON.parse(definition))) return 'unchanged';
  await sql.run(`DELETE ${rows}`, id);
  await sql.run(`INSERT INTO ${table} SELECT $${columns.join(', $')}, $definition${moreValues}`, { ...id, definition });
  return old ? 'changed' : 'created';
}
