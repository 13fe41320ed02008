// What `weir run` does: one transformation or one workflow, as one change.

import { WeirError } from '#core/errors.ts';
import { partOf } from '#core/job.ts';
import { counted, didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { noteChange } from '#storage/journal/record.ts';
import type { Execution } from '#storage/transformations/execute.ts';
import { logRun } from '#storage/transformations/runs.ts';
import { readTransformations, readWorkflowVersions, readWorkflows } from '#storage/transformations/store.ts';
import type { Transformation } from '#storage/transformations/types.ts';
import type { Context } from '../api/route.ts';
import { watchingParameters } from '../journal/edit.ts';
import { RunFailed, asUndone, logFailure, runOne, type Run } from './runner.ts';
import { currentVersion, stepsOf, type Step } from './workflow-steps.ts';

export interface Plan {
  externalId: string;
  kind: 'transformation' | 'workflow';
  steps: Step[];
}

export interface Outcome extends Omit<Plan, 'steps'> {
  runs: Run[];
  warnings: string[];
  /** Why nothing was changed. */
  error: string | null;
}

/** A transformation wins over a workflow of the same id, unless `kind` says which is meant. */
export async function planRun(sql: Sql, externalId: string, kind?: Plan['kind']): Promise<Plan> {
  const known = { transformations: await readTransformations(sql), versions: await readWorkflowVersions(sql) };
  const transformation = known.transformations.find((other) => other.externalId === externalId);
  if (transformation && kind !== 'workflow') return planOf(transformation);
  const version = kind === 'transformation' ? undefined : currentVersion(known, externalId);
  if (version) return { externalId, kind: 'workflow', steps: stepsOf(version, known) };

  const workflows = (await readWorkflows(sql)).map((workflow) => workflow.externalId);
  if (kind !== 'transformation' && workflows.includes(externalId)) {
    throw new WeirError(`The workflow ${quoted(externalId)} has no version. Deploy a WorkflowVersion file for it.`);
  }
  const hint = didYouMean(externalId, [...known.transformations.map((other) => other.externalId), ...workflows]);
  throw new WeirError(
    `There is no ${kind ?? 'transformation or workflow'} ${quoted(externalId)}.${hint || ' "weir transformations" lists them.'}`,
  );
}

export function planOf(transformation: Transformation): Plan {
  const { externalId } = transformation;
  return {
    externalId,
    kind: 'transformation',
    steps: [{ task: externalId, type: 'transformation', transformation, after: new Set() }],
  };
}

/**
 * A failure is an outcome too, and is logged after its rollback. DuckDB cannot roll back part of a transaction, so
 * when a task fails that may be skipped, the run starts again without it.
 */
export async function runPlan(
  context: Context,
  plan: Plan,
  { isPreview, onRows }: Omit<Execution, 'job'> = {},
): Promise<Outcome> {
  const { project, signal } = context;
  const { steps, ...named } = plan;
  const workflow = plan.kind === 'workflow' ? plan.externalId : null;
  const failed = new Map<Step, Run>();
  const isGivenUp = ({ task }: Step): boolean =>
    [...failed.keys()].some(({ givesUp }) => task.startsWith(`${givesUp}/`));

  for (;;) {
    const runs: Run[] = [];
    const warnings: string[] = [];
    let current: Step | undefined;
    const runSteps = async (sql: Sql): Promise<object> => {
      for (const [at, step] of steps.entries()) {
        const skipped = `Workflow ${quoted(plan.externalId)}: the task ${quoted(step.task)} was skipped`;
        const failure = failed.get((current = step));
        if (failure) {
          await logRun(sql, failure);
          runs.push(failure);
          warnings.push(`${skipped}, since it failed. ${failure.failure!.message}`);
        } else if (isGivenUp(step)) warnings.push(`${skipped}, with the rest of its subworkflow.`);
        else if (!step.transformation) {
          warnings.push(`${skipped}, since Weir runs no task of the type ${quoted(step.type)}.`);
        } else {
          const job = partOf(context, at / steps.length, (at + 1) / steps.length);
          runs.push(await runOne(sql, step.transformation, { job, workflow, isPreview, onRows }));
          warnings.push(...runs.at(-1)!.warnings);
        }
      }
      await noteRuns(sql, plan, runs);
      return {};
    };

    try {
      const work = (sql: Sql): Promise<{ broken: string | null }> => watchingParameters(sql, () => runSteps(sql));
      const { broken } = await (isPreview ? project.rehearse(work, signal) : project.write(work, signal));
      return { ...named, runs, warnings: broken === null ? warnings : [...warnings, broken], error: null };
    } catch (error) {
      if (!(error instanceof RunFailed)) throw error;
      if (error.run.status === 'failed' && current?.givesUp !== undefined) {
        failed.set(current, error.run);
        continue;
      }
      if (!isPreview) await logFailure(project, error, runs);
      if (error.run.status === 'cancelled') throw error;
      return {
        ...named,
        runs: [...runs.map(asUndone), error.run],
        warnings: [...warnings, ...error.run.warnings],
        error: error.message,
      };
    }
  }
}

/** Samples are in the journal already, as imports. */
async function noteRuns(sql: Sql, { kind, externalId }: Plan, runs: readonly Run[]): Promise<void> {
  const changed = runs
    .filter(({ importId }) => importId === null)
    .reduce((sum, run) => sum + run.created + run.updated + run.deleted, 0);
  if (changed === 0) return;
  const summary = `Ran the ${kind} ${quoted(externalId)}, which changed ${counted(changed, 'item')}`;
  await noteChange(sql, { summary, lasts: 'Correct its source or its SQL, and run it again.' });
}
