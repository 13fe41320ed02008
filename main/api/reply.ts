import type { Outcome, Reply } from '#core/api.ts';
import { WeirError, cancelled, messageOf } from '#core/errors.ts';
import type { Job } from '#core/job.ts';

const PROGRESS_INTERVAL_MS = 80;

/** Answers at once with a stream that carries the progress of `work`, then its result or error. */
export function streamReply(signals: AbortSignal[], work: (job: Job) => Promise<unknown>): Response {
  const readerLeft = new AbortController();
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (reply: Reply): void => {
        if (!readerLeft.signal.aborted) controller.enqueue(new TextEncoder().encode(`${JSON.stringify(reply)}\n`));
      };
      void runJob([...signals, readerLeft.signal], (progress) => send({ progress }), work)
        .then(send)
        .catch((error: unknown) => send(errorReply(asWeirError(error))))
        .finally(() => readerLeft.signal.aborted || controller.close());
    },
    cancel: () => readerLeft.abort(),
  });
  return new Response(body, { headers: { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' } });
}

/** Any of the signals cancels it. */
export async function runJob(
  signals: AbortSignal[],
  onProgress: Job['progress'],
  work: (job: Job) => Promise<unknown>,
): Promise<Outcome> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  for (const signal of signals) {
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
  }
  let isOver = false;
  let last = { label: '', at: 0 };
  const progress: Job['progress'] = (update) => {
    if (isOver || (update.label === last.label && Date.now() - last.at < PROGRESS_INTERVAL_MS)) return;
    last = { label: update.label, at: Date.now() };
    onProgress(update);
  };
  try {
    return { result: (await work({ signal: stop.signal, progress })) ?? null };
  } catch (error) {
    return errorReply(stop.signal.aborted ? cancelled() : asWeirError(error));
  } finally {
    isOver = true;
    for (const signal of signals) signal.removeEventListener('abort', abort);
  }
}

function errorReply({ message, code }: WeirError): Outcome {
  return { error: { message, code } };
}

function asWeirError(error: unknown): WeirError {
  if (error instanceof WeirError) return error;
  if (process.env.WEIR_DEBUG) console.error(error);
  const cause = messageOf(error).split('\n')[0];
  return new WeirError(
    `Weir met a fault of its own: ${cause} (set WEIR_DEBUG=1 to see where, and report it).`,
    'internal',
  );
}
