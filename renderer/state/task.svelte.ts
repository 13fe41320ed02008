import type { CallOptions } from '#core/api.ts';
import { isCancellation, messageOf } from '#core/errors.ts';
import type { Progress } from '#core/job.ts';

/** The state of backend work that can be watched and cancelled. Starting it again drops the run before. */
export class Task {
  running = $state(false);
  progress = $state.raw<Progress | undefined>();
  error = $state<string | undefined>();
  /** Whether the last run was stopped by `cancel`. */
  cancelled = $state(false);

  private current: AbortController | undefined;

  /** Never throws: it gives undefined where the work failed, was cancelled or was overtaken. */
  async run<Result>(work: (options: CallOptions) => Promise<Result>): Promise<Result | undefined> {
    this.current?.abort();
    const run = (this.current = new AbortController());
    this.running = true;
    this.cancelled = false;
    this.progress = this.error = undefined;
    const onProgress = (progress: Progress): void => {
      if (!run.signal.aborted) this.progress = progress;
    };
    try {
      const result = await work({ signal: run.signal, onProgress });
      return run.signal.aborted ? undefined : result;
    } catch (error) {
      if (run.signal.aborted) return undefined;
      if (isCancellation(error)) this.cancelled = true;
      else this.error = messageOf(error);
      return undefined;
    } finally {
      if (this.current === run) this.finish();
    }
  }

  readonly cancel = (): void => {
    if (!this.current) return;
    this.current.abort();
    this.cancelled = true;
    this.finish();
  };

  private finish(): void {
    this.current = undefined;
    this.running = false;
    this.progress = undefined;
  }
}
