// Runs every benchmark, or those whose names are given. Fails if a case misses its target.

import { availableParallelism, cpus, loadavg } from 'node:os';
import type { Case, Cases, Work } from './case.ts';

const BENCHMARKS: Record<string, () => Promise<{ cases: Cases }>> = {
  editor: () => import('./editor.bench.ts'),
};

/** In milliseconds. Processor time is that of all threads, and leaves out waiting for a busy machine. */
interface Timing {
  elapsed: number;
  processor: number;
}

async function time(work: Work, pass: number): Promise<Timing> {
  const usage = process.cpuUsage();
  const start = performance.now();
  await work(pass);
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(usage);
  return { elapsed, processor: (user + system) / 1000 };
}

function quantile(timings: Timing[], clock: keyof Timing, share: number): number {
  return timings.map((timing) => timing[clock]).sort((a, b) => a - b)[Math.floor(share * timings.length)]!;
}

/** The work and its baseline take turns, so that a busy moment slows both. */
async function measure({ name, work, baseline, passes, warmUps, target }: Case): Promise<void> {
  const ours: Timing[] = [];
  const theirs: Timing[] = [];
  for (let pass = 0; pass < warmUps + passes; pass++) {
    const timings = [await time(work, pass), await time(baseline.work, pass)] as const;
    if (pass < warmUps) continue;
    ours.push(timings[0]);
    theirs.push(timings[1]);
  }
  const median = quantile(ours, 'elapsed', 0.5);
  const slow = quantile(ours, 'elapsed', 0.95);
  const baselineMedian = quantile(theirs, 'elapsed', 0.5);
  const ratio = median / baselineMedian;
  const isMet = 'ratio' in target ? ratio <= target.ratio : median <= target.milliseconds;
  const wanted = 'ratio' in target ? `${target.ratio} times the baseline` : `${target.milliseconds} ms`;
  if (!isMet) process.exitCode = 1;
  console.log(`\n${name}`);
  console.log(`  median ${median.toFixed(2)} ms, 95th percentile ${slow.toFixed(2)} ms, in ${passes} passes`);
  console.log(`  median processor time ${quantile(ours, 'processor', 0.5).toFixed(2)} ms`);
  console.log(`  ${ratio.toFixed(2)} times the baseline (${baseline.name}: ${baselineMedian.toFixed(2)} ms)`);
  console.log(`  target of ${wanted}: ${isMet ? 'met' : 'MISSED'}`);
}

const names = Object.keys(BENCHMARKS);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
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
  for await (const each of cases()) await measure(each);
}
