import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient, type Transport } from '#core/api.ts';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { Zone } from '#core/time/zone.ts';
import { createHandler } from '../../api/handler.ts';
import type { Api } from '../../api/routes.ts';
import type { UserFile } from '../../transfers/user-file.ts';
import { Workspace } from '../../workspace.ts';
import { BUILT_FILES } from '../built-files.ts';
import { showProgress } from './terminal.ts';

const LOCK_PATIENCE_MS = 30_000;
const LOCK_RETRY_MS = 150;

/** One command's way to the backend. Its calls show progress, and are cancelled by Ctrl+C. */
export class Session {
  readonly api: Api;
  private readonly workspace = new Workspace(BUILT_FILES);
  private transport: Transport;

  constructor(readonly signal: AbortSignal) {
    const handler = createHandler(this.workspace);
    this.transport = (path, init) => handler(new Request(new URL(path, 'http://weir'), init));
    this.api = createClient<Api>((path, init) => this.transport(path, init), { signal, onProgress: showProgress });
  }

  /** Opens the project here if it is free, goes through the window that has it, or else waits for its turn. */
  async open(path: string, access: 'read' | 'write'): Promise<Api> {
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    for (;;) {
      try {
        await this.api.projects.open({ path, readOnly: access === 'read' });
        return this.api;
      } catch (error) {
        if (!(error instanceof WeirError && error.code === 'locked') || Date.now() > deadline) throw error;
      }
      const { connectToWindow } = await import('../socket.ts');
      const window = await connectToWindow(path);
      if (window) {
        this.transport = window;
        return this.api;
      }
      showProgress({ label: `Waiting for another program to close ${path}`, fraction: null });
      await sleep(LOCK_RETRY_MS);
      throwIfCancelled(this.signal);
    }
  }

  /** Of the open project. */
  async zone(): Promise<Zone> {
    const { zone, dayStart } = (await this.api.projects.status()).project!;
    return Zone.named(zone).withDayStart(dayStart);
  }

  /** The content of a file that a route offered. */
  async download(urlPath: string): Promise<ReadableStream<Uint8Array>> {
    const response = await this.transport(urlPath, { signal: this.signal });
    if (!response.ok) throw new WeirError(await response.text(), 'internal');
    return response.body!;
  }

  close(): Promise<void> {
    return this.workspace.close();
  }
}

/** The backend may run in another folder, so it gets the absolute path; messages keep the name as it was typed. */
export function namedFile(name: string): UserFile {
  return { name, path: resolve(name) };
}
