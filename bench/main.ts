// Runs every benchmark, or those whose names are given, with `--full` at full size. Fails if a case misses its target.

import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import type { Cases } from './case.ts';
import { measure } from './support/measure.ts';
import { weigh } from './support/weigh.ts';

const BENCHMARKS: Record<string, () => Promise<{ cases: Cases }>> = {
  scripts: () => import('./scripts.bench.ts'),
  shapes: () => import('./shapes.bench.ts'),
  chart: () => import('./chart.bench.ts'),
  import: () => import('./import.bench.ts'),
  pan: () => import('./pan.bench.ts'),
  scale: () => import('./scale.bench.ts'),
  daily: () => import('./daily.bench.ts'),
  startup: () => import('./startup.bench.ts'),
  editor: () => import('./editor.bench.ts'),
  mapping: () => import('./mapping.bench.ts'),
  model: () => import('./model.bench.ts'),
};

const names = Object.keys(BENCHMARKS);
const { values: flags, positionals } = parseArgs({ options: { full: { type: 'boolean' } }, allowPositionals: true });
const chosen = positionals.length > 0 ? positionals : names;
const unknown = chosen.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${names.join(', ')}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}, load ${loadavg()[0]!.toFixed(1)}`,
);
for (const name of chosen) {
  const { cases } = await BENCHMARKS[name]!();
  for await (const each of cases({ isFull: flags.full ?? false })) {
    if (!('bytes' in each ? weigh(each) : await measure(each))) process.exitCode = 1;
  }
}
