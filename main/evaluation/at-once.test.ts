import { expect, it, onTestFinished } from 'vitest';
import { clientOf } from '#core/api.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { directCaller } from '../api/calls.ts';
import { Workspace } from '../workspace.ts';

it('runs a script of a moment with no worker, and leaves any other to one', async () => {
  const folder = scratchFolder();
  const workerFile = folder.write('worker.mjs', 'process.exit(3)');
  const workspace = new Workspace({ windowFolder: folder.path, workerFile });
  onTestFinished(() => workspace.close());
  const evaluate = (source) => clientOf(directCaller(workspace)).evaluation.once({ source });

  expect(await evaluate('6 * 7')).toMatchObject({ value: 42 });
  const longArray = 'Array.length (1 .. 5000)';
  const longLoop = 'Array.length [1 | a <- 1 .. 900, b <- 1 .. 900, c <- 1 .. 900, if a + b + c < 0]';
  for (const source of [longArray, longLoop]) await expect(evaluate(source)).rejects.toThrow('exit code 3');
});
