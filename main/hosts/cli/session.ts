import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { callerOver, clientOf, type Transport } from '#core/api.ts';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { Zone } from '#core/time/zone.ts';
import { directCaller } from '../../api/calls.ts';
import { type Api, ROUTE_GROUPS } from '../../api/routes.ts';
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
  /** Where the project is open in a window. */
  private window: Transport | undefined;
  private expected: keyof Api | undefined;

  constructor(readonly signal: AbortSignal) {
    const direct = directCaller(this.workspace);
    this.api = clientOf<Api>((...call) => (this.window ? callerOver(this.window) : direct)(...call), {
      signal,
      onProgress: showProgress,
    });
  }

  /** Has these load while the project opens, which DuckDB does on another thread. It only saves time. */
  prepare(group: keyof Api, { runsScripts = false } = {}): void {
    if (runsScripts) this.workspace.workers.warmUp();
    this.expected = group;
  }

  /** Opens the project here if it is free, goes through the window that has it, or else waits for its turn. */
  async open(path: string, access: 'read' | 'write'): Promise<Api> {
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    for (;;) {
      try {
        await Promise.all([this.workspace.open(path, { readOnly: access === 'read' }), this.loadExpected()]);
        return this.api;
      } catch (error) {
        if (!(error instanceof WeirError && error.code === 'locked') || Date.now() > deadline) throw error;
      }
      const { connectToWindow } = await import('../socket.ts');
      this.window = await connectToWindow(path);
      if (this.window) return this.api;
      showProgress({ label: `Waiting for another program to close ${path}`, fraction: null });
      await sleep(LOCK_RETRY_MS);
      throwIfCancelled(this.signal);
    }
  }

  private async loadExpected(): Promise<void> {
    // DuckDB must be under way first.
    await import('#storage/project/project.ts');
    if (this.expected) await ROUTE_GROUPS[this.expected]();
  }

  /** Of the open project. */
  async zone(): Promise<Zone> {
    const { zone, dayStart } = (await this.api.projects.status()).project!;
    return Zone.stored(zone).withDayStart(dayStart);
  }

  /** The content of a file that a route offered. */
  async download(urlPath: string): Promise<AsyncIterable<Uint8Array>> {
    if (!this.window) return this.workspace.transfers.take(basename(urlPath))!.read();
    const response = await this.window(urlPath, { signal: this.signal });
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
