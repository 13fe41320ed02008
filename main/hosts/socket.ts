// How a command reaches the window that holds its project's lock: HTTP over a socket that only this user can open.

import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { createServer, request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import type { Transport } from '#core/api.ts';
import { userFolder } from '#storage/files/disk.ts';
import type { Handler } from '../api/handler.ts';

const KEY_HEADER = 'x-weir-key';

interface Address {
  socketPath: string;
  /** Windows lets other users see a named pipe, so callers also prove that they could read this key. */
  key: string;
}

/** Serves `handler` to commands on `projectPath`, until the returned function is called. */
export async function listenForCommands(projectPath: string, handler: Handler): Promise<() => Promise<void>> {
  const addressFile = await addressFileOf(projectPath);
  const socketPath = process.platform === 'win32' ? `\\\\.\\pipe\\weir-${randomUUID()}` : `${addressFile}.sock`;
  const address: Address = { socketPath, key: randomUUID() };
  const guarded: Handler = async (incoming) =>
    incoming.headers.get(KEY_HEADER) === address.key ? handler(incoming) : new Response('Wrong key.', { status: 401 });
  const listener = getRequestListener(guarded, { overrideGlobalObjects: false });
  const server = createServer((incoming, outgoing) => void listener(incoming, outgoing));

  // We hold the project's lock, so a socket that is there was left by a process that died.
  await rm(`${addressFile}.sock`, { force: true });
  await once(server.listen(socketPath), 'listening');
  await writeFile(addressFile, JSON.stringify(address), { mode: 0o600 });
  return async () => {
    server.close();
    server.closeAllConnections();
    await rm(addressFile, { force: true });
  };
}

/** A way to the window that has `projectPath` open, if one answers. */
export async function connectToWindow(projectPath: string): Promise<Transport | undefined> {
  try {
    const address = JSON.parse(await readFile(await addressFileOf(projectPath), 'utf8')) as Address;
    const transport: Transport = (path, init) => send(address, path, init);
    const response = await transport('/api/projects/status', { method: 'POST', body: '{}' });
    await response.arrayBuffer();
    return response.ok ? transport : undefined;
  } catch {
    return undefined;
  }
}

async function send({ socketPath, key }: Address, path: string, init: RequestInit): Promise<Response> {
  const options = { method: init.method, signal: init.signal ?? undefined, headers: { [KEY_HEADER]: key } };
  const outgoing = request({ socketPath, path, agent: false, ...options });
  outgoing.end(init.body);
  const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
  outgoing.on('error', (error) => incoming.destroy(error));
  return new Response(Readable.toWeb(incoming) as ReadableStream<Uint8Array>, { status: incoming.statusCode });
}

async function addressFileOf(projectPath: string): Promise<string> {
  const digest = createHash('sha256').update(await realpath(projectPath));
  return join(userFolder(), digest.digest('hex').slice(0, 16));
}
