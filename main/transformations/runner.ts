// Runs transformations inside a transaction, and keeps their history even when that is rolled back.

import { WeirError, isCancellation, messageOf } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import type { Sql } from '#storage/database/sql.ts';
import { NO_COUNTS } from '#storage/model/classic/kinds.ts';
import { RowErrors, writeModel, type ModelWrite } from '#storage/model/write.ts';
import type { Project } from '#storage/project/project.ts';
import { SparkError } from '#storage/spark/translate.ts';
import { execute, type Execution } from '#storage/transformations/execute.ts';
import { placeOf } from '#storage/transformations/place.ts';
import { logRun, type Failure, type Run } from '#storage/transformations/runs.ts';
import { readTransformations, readWorkflowVersions } from '#storage/transformations/store.ts';
import type { Transformation } from '#storage/transformations/types.ts';
import { inRunOrder } from './order.ts';

export type { Run };

export class RunFailed extends WeirError {
  constructor(readonly run: Run & { failure: Failure }) {
    super(run.failure.message, run.status === 'cancelled' ? 'cancelled' : 'input');
  }
}

/**
 * What `deploy --run` does: runs these, given in the order of their files, in dependency order and as part of the
 * model write, which takes their warnings. A failure throws `RunFailed`, which `logFailure` can keep after the rollback.
 */
export async function runTransformations(
  model: ModelWrite,
  transformations: readonly Transformation[],
  job: Job,
): Promise<Run[]> {
  const known = {
    transformations: await readTransformations(model.sql),
    versions: await readWorkflowVersions(model.sql),
  };
  const ordered = inRunOrder(transformations, model.schema, known);
  const runs: Run[] = [];
  for (const [at, transformation] of ordered.entries()) {
    runs.push(
      await runOne(model.sql, transformation, { job: partOf(job, at / ordered.length, (at + 1) / ordered.length) }),
    );
  }
  return runs;
}

/** Runs it as a write of its own, unless one is open, and logs it if it goes well. */
export async function runOne(
  sql: Sql,
  transformation: Transformation,
  { workflow = null, ...execution }: Execution & { workflow?: string | null },
): Promise<Run> {
  const startedAt = Date.now();
  const run: Run = {
    ...{ transformation: transformation.externalId, workflow, startedAt, finishedAt: startedAt, status: 'done' },
    ...{ rows: 0, ...NO_COUNTS, importId: null, warnings: [], failure: null },
  };
  const onRows: Execution['onRows'] = (rows, count) => {
    run.rows = count;
    return execution.onRows?.(rows, count, sql);
  };
  let [warnings, earlier]: [string[], number] = [[], 0];
  try {
    const written = await writeModel(sql, (model) => {
      [warnings, earlier] = [model.warnings, model.warnings.length];
      return execute(model, transformation, { ...execution, onRows });
    });
    Object.assign(run, written.result, { finishedAt: Date.now(), warnings: warnings.slice(earlier) });
  } catch (error) {
    if (!(error instanceof WeirError)) throw error;
    const status = isCancellation(error) ? 'cancelled' : 'failed';
    throw new RunFailed({
      ...run,
      status,
      finishedAt: Date.now(),
      warnings: warnings.slice(earlier),
      failure: failureOf(error, transformation),
    });
  }
  await logRun(sql, run);
  return run;
}

/** Logs a failed run after its rollback, and before it the runs that went down with it. Other errors are passed over. */
export async function logFailure(project: Project, error: unknown, undone: readonly Run[] = []): Promise<void> {
  if (!(error instanceof RunFailed)) return;
  await project.write(async (sql) => {
    for (const run of [...undone.map(asUndone), error.run]) await logRun(sql, run);
  });
}

export function asUndone(run: Run): Run {
  return run.status === 'done' ? { ...run, status: 'undone', importId: null } : run;
}

function failureOf(error: WeirError, transformation: Transformation): Failure {
  const place = placeOf(transformation);
  const position = error instanceof SparkError ? { line: error.line, column: error.column } : null;
  const said =
    error instanceof SparkError
      ? `${place}, line ${error.line}, column ${error.column}: ${error.reason}`
      : messageOf(error);
  return {
    message: said.startsWith(place) || isCancellation(error) ? said : `${place}: ${said}`,
    position,
    faults: error instanceof RowErrors ? error.faults : [],
    faultCount: error instanceof RowErrors ? error.count : 0,
  };
}
