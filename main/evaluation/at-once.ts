// Starting a worker takes far longer than a script such as `1 + 1`.

import type { RunLimits } from '#lang/inferno/index.ts';
import { PageCache } from './page-cache.ts';
import type { Calendar, Tasks } from './protocol.ts';
import { Runner } from './runner.ts';

/** So little that the backend's own thread can spare it. With no time, a script ends at its second look at the clock. */
const A_MOMENT: RunLimits = { arrayLength: 1000, textLength: 10_000, bytes: 2 ** 20, milliseconds: 0 };

/** The result of a script that has no inputs and is done in a moment. Any other, and any failure, is for a worker. */
export function runAtOnce(task: Tasks['once']['task'], calendar: Calendar): Tasks['once']['result'] | undefined {
  if (task.script.inputs.size > 0) return undefined;
  const noPages = new PageCache(() => {
    throw new Error('A script with no inputs asked for samples.');
  });
  try {
    const result = new Runner(noPages, calendar).once({ ...task, limits: A_MOMENT });
    return 'value' in result.outcome ? result : undefined;
  } catch {
    return undefined;
  }
}
