// Checks definitions and keeps them. `place`, such as `file:line`, starts an error. They are read back with
// storage/transformations/store.ts.

import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import { SparkError, parseQuery } from '#storage/spark/translate.ts';
import { isForInstances, targetOf } from '#storage/transformations/destinations/instances.ts';
import {
  readTransformations,
  readWorkflowVersions,
  readWorkflows,
  storeTransformation,
  storeWorkflow,
  storeWorkflowVersion,
} from '#storage/transformations/store.ts';
import type { Saved, Transformation, Workflow, WorkflowTask, WorkflowVersion } from '#storage/transformations/types.ts';
import { stepsOf } from './workflow-steps.ts';

export type * from '#storage/transformations/types.ts';

export interface Places {
  place: string;
  /** Where the SQL is, if not at `place`: a file, and the line on which it starts there. */
  query?: { file: string; line: number };
}

/** The SQL must parse, and the destination's model, view and space must exist. Its sources need not, until it runs. */
export function saveTransformation(
  sql: Sql,
  schema: Schema,
  transformation: Transformation,
  { place, query }: Places,
): Promise<Saved> {
  try {
    parseQuery(transformation.query);
    if (isForInstances(transformation.destination)) targetOf(schema, transformation.destination);
  } catch (error) {
    if (error instanceof SparkError && query) {
      throw new WeirError(`${query.file}:${query.line + error.line - 1}:${error.column}: ${error.reason}`);
    }
    throw placed(error, place);
  }
  return storeTransformation(sql, transformation);
}

export function saveWorkflow(sql: Sql, workflow: Workflow): Promise<Saved> {
  return storeWorkflow(sql, workflow);
}

/**
 * Save their workflows and transformations first. They are checked together, since one may nest another: for cycles,
 * and for tasks, transformations and workflows that are missing.
 */
export async function saveWorkflowVersions(
  sql: Sql,
  given: readonly { version: WorkflowVersion; place: string }[],
): Promise<Saved[]> {
  const saved: Saved[] = [];
  for (const { version } of given) {
    const { description, tasks } = version.workflowDefinition;
    saved.push(
      await storeWorkflowVersion(sql, {
        ...version,
        workflowDefinition: { description, tasks: tasks.map(withoutSecrets) },
      }),
    );
  }
  const workflows = (await readWorkflows(sql)).map(({ externalId }) => externalId);
  const known = { transformations: await readTransformations(sql), versions: await readWorkflowVersions(sql) };
  for (const { version, place } of given) {
    const id = version.workflowExternalId;
    try {
      if (!workflows.includes(id)) {
        throw new WeirError(
          `There is no workflow ${quoted(id)}.${didYouMean(id, workflows) || ' Declare it in a Workflow file.'}`,
        );
      }
      stepsOf(version, known);
    } catch (error) {
      throw placed(error, place);
    }
  }
  return saved;
}

function withoutSecrets({
  externalId,
  type,
  name,
  description,
  parameters,
  onFailure,
  dependsOn,
}: WorkflowTask): WorkflowTask {
  const { transformation, subworkflow: nested } = parameters;
  const subworkflow = nested && {
    tasks: nested.tasks?.map(withoutSecrets),
    workflowExternalId: nested.workflowExternalId,
    version: nested.version,
  };
  const kept = { transformation: transformation && { externalId: transformation.externalId }, subworkflow };
  return { externalId, type, name, description, parameters: kept, onFailure, dependsOn };
}

function placed(error: unknown, place: string): unknown {
  return error instanceof WeirError ? new WeirError(`${place}: ${error.message}`, error.code) : error;
}
