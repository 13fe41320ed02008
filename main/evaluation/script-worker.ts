import { MessageChannel, Worker } from 'node:worker_threads';
import { WeirError, cancelled, messageOf, throwIfCancelled } from '#core/errors.ts';
import type { SampleSource } from '#core/samples.ts';
import { isPacked } from '#storage/series/cache/packed-page.ts';
import type {
  Calendar,
  FromWorker,
  ReadingAnswer,
  StoredInput,
  Task,
  Tasks,
  ToWorker,
  WorkerSetup,
} from './protocol.ts';

export interface TaskHost {
  signal: AbortSignal;
  calendar: Calendar;
  samples: (series: StoredInput) => SampleSource;
  /** How many of a task's times have been evaluated. */
  onProgress?: (done: number) => void;
}

/** The backend's handle on one worker thread, which does one task at a time. */
export class ScriptWorker {
  isAlive = true;
  private readonly thread: Worker;
  private readonly pages = new MessageChannel();
  private readonly pageReady = new Int32Array(new SharedArrayBuffer(4));

  constructor(file: string) {
    const workerData: WorkerSetup = { pages: this.pages.port2, pageReady: this.pageReady };
    this.thread = new Worker(file, { workerData, transferList: [workerData.pages] });
    // A task that is running hears of these as well.
    this.thread.on('error', () => (this.isAlive = false)).on('exit', () => (this.isAlive = false));
  }

  /** Ends the thread if the task is cancelled or cannot be served. */
  async run<Kind extends keyof Tasks>(task: Task & { kind: Kind }, host: TaskHost): Promise<Tasks[Kind]['result']> {
    throwIfCancelled(host.signal);
    if (!this.isAlive) throw crashed('it had ended');
    let stopListening = (): void => undefined;
    const finished = new Promise<Tasks[Kind]['result']>((resolve, reject) => {
      const abandon = (error: unknown): void => {
        void this.end();
        reject(error);
      };
      const onAbort = (): void => abandon(cancelled());
      const onCrash = (cause: unknown): void => abandon(crashed(cause));
      const onMessage = (message: FromWorker): void => {
        if (message.kind === 'page') this.sendPage(host.samples(message.series), message).catch(abandon);
        else if (message.kind === 'seconds') {
          this.sendSeconds(host.samples(message.series), message.time).catch(abandon);
        } else if (message.kind === 'reading') this.sendReading(host.samples(message.series)).catch(abandon);
        else if (message.kind === 'progress') host.onProgress?.(message.done);
        else if (message.kind === 'refusal') reject(new WeirError(message.message));
        else resolve(message.result);
      };
      this.thread.on('message', onMessage).on('error', onCrash).on('exit', onCrash);
      host.signal.addEventListener('abort', onAbort);
      stopListening = () => {
        this.thread.off('message', onMessage).off('error', onCrash).off('exit', onCrash);
        host.signal.removeEventListener('abort', onAbort);
      };
    });
    this.thread.postMessage({ ...task, calendar: host.calendar } satisfies ToWorker);
    return finished.finally(stopListening);
  }

  forget(): void {
    this.thread.postMessage({ kind: 'forget' } satisfies ToWorker);
  }

  async end(): Promise<void> {
    this.isAlive = false;
    this.pages.port1.close();
    await this.thread.terminate();
  }

  private async sendPage(source: SampleSource, { time, form }: FromWorker & { kind: 'page' }): Promise<void> {
    const pages = form === 'turns' ? (await source.turns!())! : source;
    const page = await (form === 'packed' && pages.packedPageAt ? pages.packedPageAt(time) : pages.pageAt(time));
    this.answer(page, isPacked(page) ? page.blocks.map(({ words }) => words) : [page.times, page.values]);
  }

  private async sendSeconds(source: SampleSource, time: number): Promise<void> {
    const page = await source.secondsAt?.(time);
    this.answer(page, page?.blocks.map(({ words }) => words) ?? []);
  }

  private async sendReading(source: SampleSource): Promise<void> {
    this.answer(
      { reading: await source.reading(), hasTurns: Boolean(await source.turns?.()) } satisfies ReadingAnswer,
      [],
    );
  }

  private answer(message: object | undefined, columns: ArrayBufferView[]): void {
    this.pages.port1.postMessage(
      message,
      columns.map(({ buffer }) => buffer as ArrayBuffer),
    );
    Atomics.store(this.pageReady, 0, 1);
    Atomics.notify(this.pageReady, 0);
  }
}

/** `cause` is an error, or an exit code. The pool lends a new worker in place of this one. */
function crashed(cause: unknown): WeirError {
  if (process.env.WEIR_DEBUG) console.error(cause);
  const why = typeof cause === 'number' ? `exit code ${cause}` : messageOf(cause).split('\n')[0];
  return new WeirError(`The worker that ran the script has crashed (${why}). Nothing was lost. Try again.`, 'internal');
}
