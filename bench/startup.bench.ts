// Short commands against Node doing nothing.

import type { Cases, Outcome } from './case.ts';
import { exportOf } from './support/exports.ts';
import { madeOnce, projectOf } from './support/history.ts';
import { built, runBare, runWeir } from './support/processes.ts';

const weir = (...args: string[]): Promise<Outcome> => runBare([built('node/cli.js'), ...args]);

export const cases: Cases = async function* ({ isFull }) {
  const stored = await projectOf({
    pumps: 100,
    roles: ['run', 'amps'],
    seconds: 60,
    days: isFull ? 365 : 30,
    jitter: false,
  });
  const day = await exportOf({ pumps: 100, roles: ['run', 'amps'], seconds: 60, days: 1, jitter: false }, 'long');
  const local = await madeOnce('chicago.weir', async (draft) => {
    await runWeir(['init', draft, '--tz', 'America/Chicago']);
    await runWeir(['import', draft, day]);
  });
  const sample = await madeOnce('sample.weir', (draft) => runWeir(['init', draft, '--sample', 'lift-stations']));
  const common = { baseline: { name: 'node -e 0', work: () => runBare(['-e', '0']) }, passes: 25, warmUps: 1 };
  yield { ...common, name: 'weir eval -e 1', work: () => weir('eval', '-e', '1'), target: { ratio: 3 } };
  yield {
    ...common,
    name: 'weir series: 200 stored series',
    work: () => weir('series', stored),
    target: { ratio: 5 },
  };
  yield {
    ...common,
    name: 'weir series: as many, in a zone with clock changes',
    work: () => weir('series', local),
    target: { ratio: 5 },
  };
  yield {
    ...common,
    name: 'weir series: the sample, with its virtual parameters',
    work: () => weir('series', sample),
    target: { ratio: 5 },
  };
};
