// Scripts against hand-written SQL, each in a fresh process on a stored year.

import type { QUERIES } from './baselines/queries.ts';
import type { Case, Cases } from './case.ts';
import { attachScripts } from './support/attach.ts';
import { DAY, type History, plainTableOf, projectOf, seriesIds, START } from './support/history.ts';
import { built, numbersOfCsv, runNode, runWeir } from './support/processes.ts';

export const cases: Cases = async function* ({ isFull }) {
  for (const jitter of [false, true]) {
    const onePump: History = { pumps: 1, roles: ['run'], seconds: 10, days: 365, jitter };
    const fleet: History = { pumps: isFull ? 200 : 20, roles: ['run'], seconds: 60, days: 365, jitter };
    const times = jitter ? 'with jitter' : 'regular';
    yield against(`The case study's method: one pump, hourly, ${times}`, await stored(onePump), 'runtimeByChunks', 1);
    const pumps = await stored(fleet);
    yield against(`The same: ${fleet.pumps} pumps, daily, ${times}`, pumps, 'runtimeByChunks', 1 / 2);
    yield against(`RuntimeHours and Starts: ${fleet.pumps} pumps, daily, ${times}`, pumps, 'hoursAndStarts', 1 / 2);
  }
};

interface Stored {
  history: History;
  project: string;
  plain: string;
}

async function stored(history: History): Promise<Stored> {
  const project = await projectOf(history);
  await attachScripts(project);
  return { history, project, plain: await plainTableOf(history) };
}

function against(name: string, { history, project, plain }: Stored, query: keyof typeof QUERIES, ratio: number): Case {
  const [every, step] = history.pumps === 1 ? ['1h', DAY / 24] : ['1d', DAY];
  const end = START + history.days * DAY;
  const range = ['--from', new Date(START).toISOString(), '--to', new Date(end - 1).toISOString(), '--every', every];
  const numbers = [history.pumps, START, step, (end - START) / step].map(String);
  const patterns =
    query === 'runtimeByChunks'
      ? ['*/ByChunks']
      : seriesIds(history).flatMap((id) => ['/Hours', '/Starts'].map((name) => id.replace('.run', name)));
  return {
    name,
    work: () => runWeir(['export', project, ...patterns, ...range], numbersOfCsv),
    baseline: {
      name: 'SQL',
      work: () => runNode([built('bench/baseline.js'), plain, query, ...numbers], numbersOfCsv),
    },
    passes: history.pumps === 1 ? 7 : 3,
    warmUps: 1,
    target: { ratio },
  };
}
