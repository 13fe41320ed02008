import { rmSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { clientOf } from '#core/api.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { directCaller } from '../api/calls.ts';
import { Workspace } from '../workspace.ts';

it('tells of a worker that crashes, and replaces it', async () => {
  const folder = scratchFolder();
  folder.write(
    'faults.mjs',
    `import { existsSync, readFileSync } from 'node:fs';
     import { parentPort } from 'node:worker_threads';
     const fault = new URL('fault', import.meta.url);
     parentPort.on('message', () => existsSync(fault) && eval(readFileSync(fault, 'utf8')));`,
  );
  const built = new URL('../../dist/node/worker.js', import.meta.url).href;
  const workerFile = folder.write('worker.mjs', `import './faults.mjs'; import ${JSON.stringify(built)};`);
  const workspace = new Workspace({ windowFolder: folder.path, workerFile });
  onTestFinished(() => workspace.close());
  const api = clientOf(directCaller(workspace));
  // With an input it is sure to need a worker.
  const evaluate = () => api.evaluation.once({ source: 'x * 7.0', inputs: { x: 'value:6' } });

  for (const [fault, cause] of [
    ['process.exit(3)', 'exit code 3'],
    ['parentPort.postMessage = () => { throw new Error("no memory") }', 'no memory'],
  ]) {
    folder.write('fault', fault);
    await expect(evaluate()).rejects.toThrow(`has crashed (${cause})`);
    rmSync(folder.file('fault'));
    expect(await evaluate()).toMatchObject({ value: 42 });
  }
});
