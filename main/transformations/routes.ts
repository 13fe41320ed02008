import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { noteChange } from '#storage/journal/record.ts';
import { isBuiltInSpace, viewReference } from '#storage/model/schema/references.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import { SparkError } from '#storage/spark/translate.ts';
import { placeOf } from '#storage/transformations/place.ts';
import { prepare } from '#storage/transformations/prepare.ts';
import { readResult, type ResultRows } from '#storage/transformations/result.ts';
import { readRuns } from '#storage/transformations/runs.ts';
import {
  deleteTransformation,
  readTransformations,
  readWorkflowVersions,
  readWorkflows,
} from '#storage/transformations/store.ts';
import { CONFLICT_MODES, PLAIN_DESTINATIONS } from '#storage/transformations/types.ts';
import { route } from '../api/route.ts';
import { describeDestination } from './describe.ts';
import { transformation } from './fields.ts';
import { planOf, planRun, runPlan } from './run.ts';
import { saveTransformation } from './save.ts';
import { currentVersion, stepsOf } from './workflow-steps.ts';

const named = z.object({ externalId: z.string(), kind: z.enum(['transformation', 'workflow']).optional() });

/** Transformations with their last runs, and workflows with the tasks of their current versions in running order. */
export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) =>
    project.read(async (sql) => {
      const known = { transformations: await readTransformations(sql), versions: await readWorkflowVersions(sql) };
      const lastRuns = new Map((await readRuns(sql, { latest: true })).map((run) => [run.transformation, run]));
      const workflows = (await readWorkflows(sql)).map((workflow) => {
        const version = currentVersion(known, workflow.externalId);
        const tasks = (version ? stepsOf(version, known) : []).map(
          ({ task, type, transformation, givesUp, after }) => ({
            ...{ task, type, transformation: transformation?.externalId ?? null, isSkippable: givesUp !== undefined },
            after: [...after]
              .filter((step) => ![...after].some((other) => other.after.has(step)))
              .map((step) => step.task),
          }),
        );
        return { ...workflow, version: version?.version ?? null, tasks };
      });
      const transformations = known.transformations.map((each) => ({
        ...each,
        writes: describeDestination(each.destination),
        lastRun: lastRuns.get(each.externalId) ?? null,
      }));
      return { transformations, workflows };
    }, signal),
});

/** The newest first. */
export const runs = route({
  input: z.object({ externalId: z.string().optional(), limit: z.int().min(1).default(100) }),
  run: (filter, { project, signal }) => project.read((sql) => readRuns(sql, filter), signal),
});

/** Where a run fails, nothing is changed, and the answer's `error` says why. */
export const run = route({
  input: named,
  async run({ externalId, kind }, context) {
    return runPlan(context, await context.project.read((sql) => planRun(sql, externalId, kind), context.signal));
  },
});

/** Runs and takes it back, with the first rows of a transformation's query. A `draft` need not be saved. */
export const preview = route({
  input: named.extend({ draft: transformation.optional(), limit: z.int().min(0).max(100_000).default(1000) }),
  async run({ externalId, kind, draft, limit }, context) {
    const plan = draft
      ? planOf(draft)
      : await context.project.read((sql) => planRun(sql, externalId, kind), context.signal);
    let result = null as ResultRows | null;
    const outcome = await runPlan(context, plan, {
      isPreview: true,
      async onRows({ table, columns }, _, sql) {
        if (plan.kind === 'transformation') result = await readResult(sql, `FROM ${table}`, columns, { limit });
      },
    });
    return { ...outcome, result };
  },
});

/** The first fault in a query's syntax, names or types, without running it. */
export const check = route({
  input: transformation.pick({ query: true, destination: true }),
  run: (draft, { project, signal }) =>
    project.read(async (sql) => {
      try {
        await prepare(sql, await readSchema(sql), draft);
        return { query: draft.query, problem: null };
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
        return { query: draft.query, problem: { message: error.reason, line: error.line, column: error.column } };
      }
    }, signal),
});

/** What a destination can name. */
export const choices = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    const schema = await project.read(readSchema, signal);
    const spaces = schema.spaces.map(({ space }) => space).filter((space) => !isBuiltInSpace(space));
    return { spaces, views: schema.views.map(viewReference), plain: PLAIN_DESTINATIONS, conflictModes: CONFLICT_MODES };
  },
});

export const save = route({
  input: z.object({ transformation, mustBeNew: z.boolean().default(false) }),
  run: ({ transformation, mustBeNew }, { project, signal }) =>
    project.write(async (sql) => {
      const place = placeOf(transformation);
      const saved = await saveTransformation(sql, await readSchema(sql), transformation, { place });
      if (mustBeNew && saved !== 'created') throw new WeirError(`${place} exists already. Choose another id.`);
      const summary = `${saved === 'created' ? 'Made' : 'Changed'} the transformation ${quoted(transformation.externalId)}`;
      if (saved !== 'unchanged') await noteChange(sql, { summary, lasts: 'Edit it, or deploy its module again.' });
      return { saved };
    }, signal),
});

/** What it has written stays. */
export const remove = route({
  input: z.object({ externalId: z.string() }),
  run: ({ externalId }, { project, signal }) =>
    project.write(async (sql) => {
      await planRun(sql, externalId, 'transformation');
      const known = { transformations: await readTransformations(sql), versions: await readWorkflowVersions(sql) };
      const users = known.versions.filter(
        (version) =>
          version === currentVersion(known, version.workflowExternalId) &&
          stepsOf(version, known).some((step) => step.transformation?.externalId === externalId),
      );
      if (users.length > 0) {
        const names = listed(users.map((version) => quoted(version.workflowExternalId)));
        throw new WeirError(
          `${placeOf({ externalId })} is a task of the workflow ${names}. Deploy a version without it first.`,
        );
      }
      await deleteTransformation(sql, externalId);
      await noteChange(sql, {
        summary: `Removed the transformation ${quoted(externalId)}`,
        lasts: 'Make or deploy it again.',
      });
    }, signal),
});
