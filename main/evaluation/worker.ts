// The entry of an evaluation worker. DuckDB stays out of it: ending a worker in mid-query would abort the process.

import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { WeirError } from '#core/errors.ts';
import { PageCache } from './page-cache.ts';
import type { FromWorker, Task, Tasks, ToWorker, WorkerSetup } from './protocol.ts';
import { Runner } from './runner.ts';

const send = (message: FromWorker): void => parentPort!.postMessage(message);
let runner: Runner | undefined;

parentPort!.on('message', (message: ToWorker) => {
  if (message.kind === 'forget') {
    runner?.close();
    runner = undefined;
    return;
  }
  runner ??= new Runner(new PageCache(fetchFromBackend), message.calendar);
  try {
    send({ kind: 'result', result: perform(runner, message) });
  } catch (error) {
    if (!(error instanceof WeirError)) throw error;
    send({ kind: 'refusal', message: error.message });
  }
});

/** Blocks until the backend has answered, so that a script never runs twice for want of a page. */
function fetchFromBackend<Answer>(request: FromWorker): Answer {
  const { pages, pageReady } = workerData as WorkerSetup;
  Atomics.store(pageReady, 0, 0);
  send(request);
  while (Atomics.load(pageReady, 0) === 0) Atomics.wait(pageReady, 0, 0);
  return receiveMessageOnPort(pages)!.message as Answer;
}

function perform(runner: Runner, task: Task): Tasks[keyof Tasks]['result'] {
  if (task.kind === 'points') return runner.points(task, (done) => send({ kind: 'progress', done }));
  return task.kind === 'once' ? runner.once(task) : runner.samples(task);
}
