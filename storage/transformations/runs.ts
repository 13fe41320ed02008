import type { Sql } from '../database/sql.ts';
import type { Counts } from '../model/classic/kinds.ts';
import type { RowFault } from '../model/instances/types.ts';

export interface Failure {
  message: string;
  /** In the query, from 1. */
  position: { line: number; column: number } | null;
  /** The first of the bad rows, and how many there are. */
  faults: RowFault[];
  faultCount: number;
}

export interface Run extends Counts {
  transformation: string;
  /** That it was a task of. */
  workflow: string | null;
  startedAt: number;
  finishedAt: number;
  /** `undone`: it went well, but a later failure took it back. */
  status: 'done' | 'failed' | 'cancelled' | 'undone';
  /** That the query gave. */
  rows: number;
  /** Of the samples that it wrote. */
  importId: number | null;
  warnings: string[];
  failure: Failure | null;
}

export async function logRun(
  sql: Sql,
  { transformation, workflow, startedAt, finishedAt, status, ...outcome }: Run,
): Promise<void> {
  await sql.run(
    `INSERT INTO transformation_runs
     SELECT coalesce(max(id), 0) + 1, $transformation, $workflow, $startedAt, $finishedAt, $status, $outcome FROM transformation_runs`,
    { transformation, workflow, startedAt, finishedAt, status, outcome: JSON.stringify(outcome) },
  );
}

export interface RunFilter {
  /** Of a transformation or a workflow. */
  externalId?: string;
  limit?: number;
  /** Only each transformation's last. */
  latest?: boolean;
}

/** The newest first. */
export async function readRuns(
  sql: Sql,
  { externalId, limit = Number.MAX_SAFE_INTEGER, latest }: RunFilter = {},
): Promise<(Run & { id: number })[]> {
  const rows = await sql.all<Run & { id: number; outcome: string }>(
    `SELECT id, transformation, workflow, started_at AS startedAt, finished_at AS finishedAt, status, outcome::VARCHAR AS outcome
     FROM transformation_runs WHERE $externalId IS NULL OR $externalId IN (transformation, workflow)
     ${latest ? 'QUALIFY id = max(id) OVER (PARTITION BY transformation)' : ''} ORDER BY id DESC LIMIT $limit`,
    { externalId: externalId ?? null, limit },
  );
  return rows.map(({ outcome, ...run }) => ({ ...run, ...(JSON.parse(outcome) as Partial<Run>) }));
}
