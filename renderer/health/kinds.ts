import { counted } from '#core/text.ts';
import type { SeriesHealth } from '#main/health/health.ts';
import type { ProblemKind } from '#main/health/problems.ts';

/** Wrong values come first: they pass for good ones, where unknown time is marked already. */
export const KINDS: Record<ProblemKind, { label: string; noun: string }> = {
  stuck: { label: 'Stuck', noun: 'stuck span' },
  spike: { label: 'Spike', noun: 'spike' },
  stopped: { label: 'Stopped', noun: 'stop' },
  bad: { label: 'Bad', noun: 'bad span' },
  hole: { label: 'Hole', noun: 'hole' },
};

const ORDER = Object.keys(KINDS) as ProblemKind[];

export function describeCounts({ counts }: SeriesHealth): string {
  const describe = (kind: ProblemKind, count: number): string =>
    kind === 'stopped' ? 'stopped' : counted(count, KINDS[kind].noun);
  return ORDER.flatMap((kind) => (counts[kind] ? describe(kind, counts[kind]) : [])).join(', ');
}

/** By their worst kind of problem, and otherwise as they came. */
export function worstFirst(series: readonly SeriesHealth[]): SeriesHealth[] {
  const rank = ({ counts }: SeriesHealth): number =>
    [...ORDER.map((kind) => Boolean(counts[kind])), true].indexOf(true);
  return series.toSorted((a, b) => rank(a) - rank(b));
}
