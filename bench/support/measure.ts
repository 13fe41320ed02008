import { type Case, Outcome, type Work } from '../case.ts';

/** In milliseconds. Processor time is that of all threads, and leaves out waiting for a busy machine. */
interface Timing {
  elapsed: number;
  processor: number;
  peakBytes: number;
  outcome: Outcome | undefined;
}

async function time(work: Work, pass: number): Promise<Timing> {
  const usage = process.cpuUsage();
  const start = performance.now();
  const result = await work(pass);
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(usage);
  const outcome = result instanceof Outcome ? result : undefined;
  const processor = outcome?.usage?.processorMs ?? (user + system) / 1000;
  return { elapsed: outcome?.elapsed ?? elapsed, processor, peakBytes: outcome?.usage?.peakBytes ?? NaN, outcome };
}

function quantile(timings: Timing[], figure: Exclude<keyof Timing, 'outcome'>, share: number): number {
  return timings.map((timing) => timing[figure]).sort((a, b) => a - b)[Math.floor(share * timings.length)]!;
}

async function compare(ours: Timing, theirs: Timing, tolerance: number): Promise<string | undefined> {
  const [a, b] = [await ours.outcome?.answer?.(), await theirs.outcome?.answer?.()];
  if (!a || !b) return undefined;
  if (a.length !== b.length || a.length === 0) return `DIFFER: ${a.length} numbers against ${b.length}`;
  const isNear = (x: number, y: number): boolean =>
    Object.is(x, y) || Math.abs(x - y) <= tolerance * Math.max(1, Math.abs(x), Math.abs(y));
  const at = a.findIndex((value, index) => !isNear(value, b[index]!));
  return at < 0 ? `agree (${a.length} numbers)` : `DIFFER at ${at}: ${a[at]} against ${b[at]}`;
}

/** The work and its baseline take turns, so that a busy moment slows both. Says whether all is well. */
export async function measure({
  name,
  work,
  baseline,
  passes,
  warmUps,
  target,
  mostBytes = Infinity,
  tolerance = 1e-9,
}: Case): Promise<boolean> {
  const ours: Timing[] = [];
  const theirs: Timing[] = [];
  for (let pass = 0; pass < warmUps + passes; pass++) {
    const timings = [await time(work, pass), await time(baseline.work, pass)] as const;
    if (pass < warmUps) continue;
    ours.push(timings[0]);
    theirs.push(timings[1]);
  }
  const answers = await compare(ours.at(-1)!, theirs.at(-1)!, tolerance);
  const median = quantile(ours, 'elapsed', 0.5);
  const ratio = median / quantile(theirs, 'elapsed', 0.5);
  const isQuick = 'ratio' in target ? ratio <= target.ratio : median <= target.milliseconds;
  const isMet = isQuick && !ours.some(({ peakBytes }) => peakBytes > mostBytes);
  const wanted =
    'ratio' in target ? `${Number(target.ratio.toPrecision(3))} times the baseline` : `${target.milliseconds} ms`;

  const describe = (timings: Timing[]): string => {
    const [elapsed, slow] = [0.5, 0.95].map((share) => quantile(timings, 'elapsed', share).toFixed(1));
    const peak = quantile(timings, 'peakBytes', 0.95) / 2 ** 20;
    const memory = Number.isNaN(peak) ? '' : `, peak memory ${peak.toFixed(0)} MB`;
    const busy = quantile(timings, 'processor', 0.5);
    const processor = Number.isNaN(busy) ? '' : `, processor ${busy.toFixed(1)} ms`;
    return `median ${elapsed} ms, 95th percentile ${slow} ms${processor}${memory}`;
  };
  console.log(`\n${name} (${passes} passes)\n  Weir: ${describe(ours)}\n  ${baseline.name}: ${describe(theirs)}`);
  if (answers) console.log(`  answers ${answers}`);
  console.log(`  ${ratio.toPrecision(3)} times the baseline; target of ${wanted}: ${isMet ? 'met' : 'MISSED'}`);
  return isMet && !answers?.startsWith('DIFFER');
}
