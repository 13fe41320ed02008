import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { WeirError, messageOf } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import { createWindowBackend } from '../window-backend.ts';
import { guard } from './guard.ts';

export interface RunningServer {
  /** With the token. */
  url: string;
  /** Shuts the server down when `signal` fires. */
  serveUntil(signal: AbortSignal): Promise<void>;
}

/** Serves the workbench on loopback. */
export async function startServer(
  { project, port = 0 }: { project?: string; port?: number },
  job: Job,
): Promise<RunningServer> {
  if (port < 0 || port > 65_535) throw new WeirError(`${port} is not a port. Give one from 1 to 65535.`, 'usage');
  const { workspace, handler } = createWindowBackend();
  if (project !== undefined) await workspace.open(project, {}, job);

  // The upload of a large file may take any time.
  const server = createServer({ requestTimeout: 0 });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    await workspace.close();
    throw new WeirError(
      `Cannot serve on port ${port} (${messageOf(error)}). Give another with --port, or leave it out.`,
    );
  }

  const address = server.address() as AddressInfo;
  const token = randomBytes(24).toString('base64url');
  const listener = getRequestListener(guard(handler, address.port, token), { overrideGlobalObjects: false });
  server.on('request', (incoming, outgoing) => void listener(incoming, outgoing));
  return {
    url: `http://127.0.0.1:${address.port}/?token=${token}`,
    async serveUntil(signal) {
      if (!signal.aborted) await once(signal, 'abort');
      server.close();
      server.closeAllConnections();
      await workspace.close();
    },
  };
}
