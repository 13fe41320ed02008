// Running one route. The handler does it for a request, and a command that has the project to itself does it directly.

import type { Caller } from '#core/api.ts';
import { WeirError } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { Project } from '#storage/project/project.ts';
import type { Workspace } from '../workspace.ts';
import { runJob } from './reply.ts';
import type { Context, Route } from './route.ts';
import { ROUTE_GROUPS } from './routes.ts';

/** A call keeps to the project that was open when it came, even if another is opened while it runs. */
export async function findCall(
  workspace: Workspace,
  group: string,
  name: string,
): Promise<((body: unknown, job: Job) => Promise<unknown>) | undefined> {
  const project = workspace.openProject;
  if (!Object.hasOwn(ROUTE_GROUPS, group)) return undefined;
  const routes: Record<string, Route> = await ROUTE_GROUPS[group as keyof typeof ROUTE_GROUPS]();
  if (!Object.hasOwn(routes, name)) return undefined;
  return (body, job) => run(routes[name]!, body, contextOf(job, workspace, project));
}

/** As a request would, through JSON both ways. Loading `Request` and `Response` would take a tenth of a short command. */
export function directCaller(workspace: Workspace): Caller {
  const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
  return async (group, name, input, { signal, onProgress }) => {
    const call = (await findCall(workspace, group, name))!;
    const signals = signal ? [signal, workspace.closing] : [workspace.closing];
    const reply = await runJob(
      signals,
      (progress) => onProgress?.(progress),
      (job) => call(asJson(input), job),
    );
    if ('error' in reply) throw new WeirError(reply.error.message, reply.error.code);
    return asJson(reply.result);
  };
}

function contextOf(job: Job, workspace: Workspace, project: Project | undefined): Context {
  return {
    ...job,
    workspace,
    get project() {
      if (!project) throw new WeirError('No project is open. Open one, or make a new one.', 'no-project');
      return project;
    },
  };
}

async function run(route: Route, body: unknown, context: Context): Promise<unknown> {
  const input = route.input.safeParse(body);
  if (!input.success) {
    const { path, message } = input.error.issues[0]!;
    throw new WeirError(`${path.join('.') || 'The request'}: ${message}`, 'usage');
  }
  return route.run(input.data, context);
}
