// Short commands against Node doing nothing.

import type { Cases } from './case.ts';
import { madeOnce, projectOf } from './support/history.ts';
import { runNode, runWeir } from './support/processes.ts';

export const cases: Cases = async function* ({ isFull }) {
  const stored = await projectOf({
    pumps: 100,
    roles: ['run', 'amps'],
    seconds: 60,
    days: isFull ? 365 : 30,
    jitter: false,
  });
  const sample = await madeOnce('sample.weir', (draft) => runWeir(['init', draft, '--sample', 'lift-stations']));
  const common = { baseline: { name: 'node -e 0', work: () => runNode(['-e', '0']) }, passes: 15, warmUps: 1 };
  yield { ...common, name: 'weir eval -e 1', work: () => runWeir(['eval', '-e', '1']), target: { ratio: 3 } };
  yield {
    ...common,
    name: 'weir series: 200 stored series',
    work: () => runWeir(['series', stored]),
    target: { ratio: 5 },
  };
  yield {
    ...common,
    name: 'weir series: the sample, with its virtual parameters',
    work: () => runWeir(['series', sample]),
    target: { ratio: 5 },
  };
};
