import type { z } from 'zod';
import { readWorkflowVersions, readWorkflows } from '#storage/transformations/store.ts';
import type { Workflow, WorkflowTask, WorkflowVersion } from '#storage/transformations/types.ts';
import { saveWorkflow, saveWorkflowVersions } from '../../transformations/save.ts';
import {
  byShape,
  described,
  fields,
  id,
  ignored,
  ignoring,
  list,
  named,
  optional,
  orElse,
  text,
  word,
} from '../yaml/fields.ts';
import type { Path } from '../yaml/validate.ts';
import { byExternalId, dataSetOf, kind, referencesTo, type Reference } from './kind.ts';

const directories = ['workflows'];

export const workflow = kind<Workflow>({
  name: 'workflow',
  directories,
  schema: fields({
    externalId: id,
    description: optional(text),
    dataSetExternalId: optional(text),
    ...ignoring('name', 'maxConcurrentExecutions', 'dataSetId', 'createdTime', 'lastUpdatedTime'),
  }),
  id: byExternalId,
  references: dataSetOf,
  apply: (resources, { each, sql }) => each(resources, (item) => saveWorkflow(sql, item)),
  stored: readWorkflows,
});

const task: z.ZodType<WorkflowTask> = byShape(({ type }) =>
  fields({
    externalId: id,
    type: id,
    ...described,
    parameters: parametersOf(type),
    onFailure: orElse(word('abortWorkflow', 'skipTask'), 'abortWorkflow'),
    dependsOn: orElse(list(named), []),
    ...ignoring('retries', 'timeout'),
  }),
);

/** Those of the tasks that Weir skips may hold secrets. */
function parametersOf(type: unknown): z.ZodType<WorkflowTask['parameters']> {
  if (type === 'transformation') {
    return fields({
      transformation: fields({ externalId: id, ...ignoring('concurrencyPolicy', 'useTransformationCredentials') }),
    });
  }
  if (type !== 'subworkflow') return ignored.transform(() => ({}));
  const subworkflow = fields({ tasks: optional(list(task)), workflowExternalId: optional(id), version: optional(id) });
  return fields({ subworkflow });
}

export const workflowVersion = kind<WorkflowVersion>({
  name: 'workflowVersion',
  label: 'workflow version',
  directories,
  schema: fields({
    workflowExternalId: id,
    version: id,
    workflowDefinition: fields({ description: optional(text), tasks: orElse(list(task), []), ...ignoring('hash') }),
    ...ignoring('createdTime', 'lastUpdatedTime'),
  }),
  id: ({ workflowExternalId, version }) => `${workflowExternalId}/${version}`,
  references: ({ workflowExternalId, workflowDefinition }) => [
    ...referencesTo('workflow', ['workflowExternalId'], workflowExternalId),
    ...referencesOf(['workflowDefinition', 'tasks'], workflowDefinition.tasks),
  ],
  apply: (resources, { sql }) =>
    saveWorkflowVersions(
      sql,
      resources.map(({ item, place }) => ({ version: item, place })),
    ),
  stored: readWorkflowVersions,
});

function referencesOf(path: Path, tasks: WorkflowTask[]): Reference[] {
  return tasks.flatMap(({ parameters: { transformation, subworkflow } }, index) => {
    const at = (...rest: Path): Path => [...path, index, 'parameters', ...rest];
    return [
      ...referencesTo('transformation', at('transformation', 'externalId'), transformation?.externalId),
      ...referencesTo('workflow', at('subworkflow', 'workflowExternalId'), subworkflow?.workflowExternalId),
      ...referencesOf(at('subworkflow', 'tasks'), subworkflow?.tasks ?? []),
    ];
  });
}
