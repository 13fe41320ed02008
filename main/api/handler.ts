import { WeirError } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { Project } from '#storage/project/project.ts';
import type { Workspace } from '../workspace.ts';
import { serveWindow } from './window-files.ts';
import { streamReply } from './reply.ts';
import type { Context, Route } from './route.ts';
import { ROUTE_GROUPS } from './routes.ts';

export type Handler = (request: Request) => Promise<Response>;

/** The whole backend. A host only decides who may reach it. */
export function createHandler(workspace: Workspace): Handler {
  return async (request) => {
    const url = new URL(request.url);
    const [, area, first = '', second = ''] = url.pathname.split('/');
    const reply = (work: (job: Job) => Promise<unknown>): Response =>
      streamReply([request.signal, workspace.closing], work);

    switch (`${request.method} ${area}`) {
      case 'POST api': {
        const project = workspace.openProject;
        const route = await findRoute(first, second);
        if (!route) return new Response(`There is no route ${url.pathname}.`, { status: 404 });
        const body: unknown = await request.json().catch(() => undefined);
        return reply((job) => run(route, body, contextOf(job, workspace, project)));
      }
      case 'POST upload': {
        // A browser reads no answer until it has sent everything, so the reply starts once the file is here.
        const upload = workspace.transfers.receive(url.searchParams.get('name') ?? '', request.body);
        await upload.catch(() => undefined);
        return reply(() => upload);
      }
      case 'GET download':
        return workspace.transfers.send(first);
      default:
        if (request.method !== 'GET') return new Response('That method is not offered here.', { status: 405 });
        return serveWindow(workspace.options.windowFolder, url.pathname);
    }
  };
}

async function findRoute(group: string, name: string): Promise<Route | undefined> {
  if (!Object.hasOwn(ROUTE_GROUPS, group)) return undefined;
  const routes: Record<string, Route> = await ROUTE_GROUPS[group as keyof typeof ROUTE_GROUPS]();
  return Object.hasOwn(routes, name) ? routes[name] : undefined;
}

/** A call keeps to the project that was open when it came, even if another is opened while it runs. */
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
