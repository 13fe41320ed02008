import { availableParallelism } from 'node:os';
import { cancelled, throwIfCancelled } from '#core/errors.ts';
import { ScriptWorker } from './script-worker.ts';

/** More than the cores of a small machine, so that a few runaway scripts leave room for the others. */
const MOST_BUSY = Math.max(6, availableParallelism());
const MOST_IDLE = 2;

/** Lends evaluation workers, one to a job, and keeps a few warm. */
export class WorkerPool {
  private readonly idle: ScriptWorker[] = [];
  private readonly waiting = new Set<() => void>();
  private busy = 0;
  private isClosed = false;

  constructor(private readonly workerFile: string) {}

  /** Starts a worker ahead of its job. */
  warmUp(): void {
    if (this.idle.length === 0) this.idle.push(new ScriptWorker(this.workerFile));
  }

  /** `isAwaited` says that a busy worker may be waiting for this one's result, so it must not wait for one in turn. */
  async borrow(signal: AbortSignal, isAwaited = false): Promise<ScriptWorker> {
    throwIfCancelled(signal);
    while (!isAwaited && this.busy >= MOST_BUSY) await this.nextReturn(signal);
    this.busy++;
    const kept = this.idle.pop();
    return kept?.isAlive ? kept : new ScriptWorker(this.workerFile);
  }

  giveBack(worker: ScriptWorker): void {
    this.busy--;
    if (worker.isAlive && !this.isClosed && this.idle.length < MOST_IDLE) {
      worker.forget();
      this.idle.push(worker);
    } else void worker.end();
    for (const wake of this.waiting) wake();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.idle.splice(0).map((worker) => worker.end()));
  }

  private nextReturn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        if (signal.aborted) reject(cancelled());
        else resolve();
      };
      this.waiting.add(wake);
      signal.addEventListener('abort', wake);
    });
  }
}
