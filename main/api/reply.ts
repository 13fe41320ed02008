import type { Reply } from '#core/api.ts';
import { WeirError, cancelled, messageOf } from '#core/errors.ts';
import type { Job } from '#core/job.ts';

const PROGRESS_INTERVAL_MS = 80;

/** Answers at once with a stream that carries the progress of `work`, then its result or error. */
export function streamReply(signals: AbortSignal[], work: (job: Job) => Promise<unknown>): Response {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  for (const signal of signals) {
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
  }

  let readerLeft = false;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (reply: Reply): void => {
        if (!readerLeft) controller.enqueue(new TextEncoder().encode(`${JSON.stringify(reply)}\n`));
      };
      let last = { label: '', at: 0 };
      const progress: Job['progress'] = (update) => {
        if (update.label === last.label && Date.now() - last.at < PROGRESS_INTERVAL_MS) return;
        last = { label: update.label, at: Date.now() };
        send({ progress: update });
      };
      void work({ signal: stop.signal, progress })
        .then((result) => send({ result: result ?? null }))
        .catch((error: unknown) => {
          const { message, code } = stop.signal.aborted ? cancelled() : asWeirError(error);
          send({ error: { message, code } });
        })
        .finally(() => {
          for (const signal of signals) signal.removeEventListener('abort', abort);
          if (!readerLeft) controller.close();
          readerLeft = true;
        });
    },
    cancel() {
      readerLeft = true;
      abort();
    },
  });
  return new Response(body, { headers: { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' } });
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
