// How the window and the command line talk to the backend: `POST /api/GROUP/ROUTE` with a JSON body, answered by
// lines of JSON. Dropping the connection cancels the call.

import { WeirError, cancelled, type ErrorCode } from './errors.ts';
import type { Progress } from './job.ts';

export type Outcome = { result: unknown } | { error: { message: string; code: ErrorCode } };

/** Any number of progress lines come first, then one outcome. */
export type Reply = { progress: Progress } | Outcome;

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Carries a request for `path` to the backend. */
export type Transport = (path: string, init: RequestInit) => Promise<Response>;

export type Caller = (group: string, route: string, input: unknown, options: CallOptions) => Promise<unknown>;

/** `client.group.route(input, options)` calls that route. `Api` is the type of the same name in main/api/routes.ts. */
export function clientOf<Api extends object>(caller: Caller, defaults: CallOptions = {}): Api {
  const routesOf = (group: string): object =>
    byName(
      (route) =>
        (input: unknown = {}, options: CallOptions = {}) =>
          caller(group, route, input, { ...defaults, ...options }),
    );
  return byName(routesOf) as Api;
}

export function createClient<Api extends object>(transport: Transport): Api {
  return clientOf(callerOver(transport));
}

/** `ifLost` is what the user is told where the backend goes away. */
export function callerOver(transport: Transport, ifLost?: string): Caller {
  return (group, route, input, options) => {
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(input) };
    return call(transport, `/api/${group}/${route}`, init, options, ifLost);
  };
}

/** Sends any request whose answer is lines of `Reply`, and gives its result. */
export async function call(
  transport: Transport,
  path: string,
  init: RequestInit,
  { signal, onProgress }: CallOptions = {},
  ifLost = 'Weir has stopped answering. Start it again.',
): Promise<unknown> {
  try {
    const response = await transport(path, { ...init, signal });
    if (!response.ok) throw new WeirError(await response.text(), 'internal');
    for await (const line of lines(response.body!)) {
      const reply = JSON.parse(line) as Reply;
      if ('progress' in reply) onProgress?.(reply.progress);
      else if ('error' in reply) throw new WeirError(reply.error.message, reply.error.code);
      else return reply.result;
    }
  } catch (error) {
    if (error instanceof WeirError) throw error;
    if (signal?.aborted) throw cancelled();
    if (!isLostConnection(error)) throw error;
  }
  throw new WeirError(ifLost, 'internal');
}

/** `fetch` throws a TypeError, and a socket has a code. Anything else is a fault of ours. */
function isLostConnection(error: unknown): boolean {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return error instanceof TypeError || ['ECONNRESET', 'ECONNREFUSED', 'EPIPE', 'ENOENT'].includes(code);
}

function byName(member: (name: string) => unknown): object {
  // With a `then`, `await` would take the client for a promise.
  return new Proxy({}, { get: (_, name) => (typeof name === 'string' && name !== 'then' ? member(name) : undefined) });
}

async function* lines(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let unfinished = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const [first, ...others] = decoder.decode(part.value, { stream: true }).split('\n');
    unfinished += first;
    for (const next of others) {
      yield unfinished;
      unfinished = next;
    }
  }
}
