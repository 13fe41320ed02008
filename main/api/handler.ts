import type { Job } from '#core/job.ts';
import type { Workspace } from '../workspace.ts';
import { findCall } from './calls.ts';
import { streamReply } from './reply.ts';
import { serveWindow } from './window-files.ts';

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
        const call = await findCall(workspace, first, second);
        if (!call) return new Response(`There is no route ${url.pathname}.`, { status: 404 });
        const body: unknown = await request.json().catch(() => undefined);
        return reply((job) => call(body, job));
      }
      case 'POST upload': {
        // A browser reads no answer until it has sent everything, so the reply starts once the file is here.
        const { name = '', size } = Object.fromEntries(url.searchParams);
        const upload = workspace.transfers.receive(name, request.body, size === undefined ? undefined : Number(size));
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
