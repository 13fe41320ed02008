// Turns a workflow's graph of tasks into the list of what to run.

import { WeirError } from '#core/errors.ts';
import { counted, didYouMean, quoted } from '#core/text.ts';
import type { Transformation, WorkflowTask, WorkflowVersion } from '#storage/transformations/types.ts';

/** Workflows that nest each other can multiply. */
export const MOST_STEPS = 2000;

export interface Known {
  transformations: readonly Transformation[];
  /** In the order of their deploying. */
  versions: readonly WorkflowVersion[];
}

export interface Step {
  /** The ids of the tasks that hold it, then its own, with "/" between. */
  task: string;
  type: string;
  /** Undefined for a task that Weir does not run. */
  transformation?: Transformation;
  /** The task that is left out if this one fails: itself, or a subworkflow around it. Without one, the run is undone. */
  givesUp?: string;
  /** The earlier steps that it depends on, at any distance. */
  after: Set<Step>;
}

export function currentVersion(
  { versions }: Pick<Known, 'versions'>,
  workflow: string,
  version?: string,
): WorkflowVersion | undefined {
  return versions.findLast(
    (other) => other.workflowExternalId === workflow && (version ?? other.version) === other.version,
  );
}

/** Each task after those that it depends on, and otherwise as they are written. */
export function stepsOf(version: WorkflowVersion, known: Known): Step[] {
  const steps: Step[] = [];
  let visits = 0;

  /** Gives `outer.after` and the steps that were added. */
  function addTasks(
    tasks: readonly WorkflowTask[],
    outer: Pick<Step, 'task' | 'after' | 'givesUp'>,
    nesting: WorkflowVersion[],
  ): Set<Step> {
    const ids = tasks.map(({ externalId }) => externalId);
    const twice = ids.find((id, at) => ids.indexOf(id) < at);
    if (twice !== undefined) throw new WeirError(`Two tasks are named ${quoted(twice)}. Rename one.`);
    const done = new Map<WorkflowTask, Set<Step>>();

    function add(task: WorkflowTask, waiting: WorkflowTask[]): Set<Step> {
      if (done.has(task)) return done.get(task)!;
      if (++visits > MOST_STEPS) {
        throw new WeirError(`The workflow has more than ${counted(MOST_STEPS, 'task')}. Split it.`);
      }
      if (waiting.includes(task)) {
        const cycle = [...waiting.slice(waiting.indexOf(task)), task].map(({ externalId }) => quoted(externalId));
        throw new WeirError(
          `Tasks depend on each other in a cycle: ${cycle.join(' → ')}. Remove one of these from dependsOn.`,
        );
      }
      const earlier = task.dependsOn.flatMap(({ externalId }) => {
        const other = tasks[ids.indexOf(externalId)];
        if (other) return [...add(other, [...waiting, task])];
        throw new WeirError(
          `The task ${quoted(task.externalId)} depends on ${quoted(externalId)}, which is no task beside it.${didYouMean(externalId, ids)}`,
        );
      });
      const path = outer.task + task.externalId;
      const own = {
        task: path,
        after: new Set([...outer.after, ...earlier]),
        givesUp: task.onFailure === 'skipTask' ? path : outer.givesUp,
      };
      if (task.type === 'subworkflow') {
        const nested = nestedIn(task, known, nesting);
        done.set(task, addTasks(nested.tasks, { ...own, task: `${path}/` }, nested.nesting));
      } else {
        steps.push({
          ...own,
          type: task.type,
          transformation: task.type === 'transformation' ? transformationOf(task, known) : undefined,
        });
        done.set(task, new Set([...own.after, steps.at(-1)!]));
      }
      return done.get(task)!;
    }
    return new Set([...outer.after, ...tasks.flatMap((task) => [...add(task, [])])]);
  }

  const own = currentVersion(known, version.workflowExternalId, version.version) ?? version;
  addTasks(version.workflowDefinition.tasks, { task: '', after: new Set() }, [own]);
  return steps;
}

function transformationOf(task: WorkflowTask, { transformations }: Known): Transformation {
  const id = task.parameters.transformation?.externalId ?? '';
  const found = transformations.find(({ externalId }) => externalId === id);
  if (found) return found;
  const hint =
    didYouMean(
      id,
      transformations.map(({ externalId }) => externalId),
    ) || ' Define it, or correct parameters.transformation.externalId.';
  throw new WeirError(
    `The task ${quoted(task.externalId)} runs ${quoted(id)}, and there is no such transformation.${hint}`,
  );
}

function nestedIn(
  task: WorkflowTask,
  known: Known,
  nesting: WorkflowVersion[],
): { tasks: WorkflowTask[]; nesting: WorkflowVersion[] } {
  const { tasks, workflowExternalId: id = '', version } = task.parameters.subworkflow ?? {};
  if (tasks) return { tasks, nesting };
  const nested = currentVersion(known, id, version);
  const said = `The task ${quoted(task.externalId)} nests the workflow ${quoted(version === undefined ? id : `${id}/${version}`)}`;
  if (!nested) throw new WeirError(`${said}, and there is no such version. Define it, or correct the name.`);
  if (nesting.includes(nested)) throw new WeirError(`${said}, which makes a cycle. Remove that task.`);
  return { tasks: nested.workflowDefinition.tasks, nesting: [...nesting, nested] };
}
