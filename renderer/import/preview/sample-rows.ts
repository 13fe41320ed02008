import type { Understood } from '../types.ts';

export type Sample = Understood['samples'][number];

export interface SampleRow {
  line: number;
  time: number;
  bySeries: Map<string, Sample>;
}

/** The samples of each line together. The list may end within a line, which would then seem to have empty cells. */
export function sampleRows({ samples, points }: Pick<Understood, 'samples' | 'points'>): SampleRow[] {
  const rows = new Map<number, SampleRow>();
  for (const sample of samples) {
    const { line, time } = sample;
    if (!rows.has(line)) rows.set(line, { line, time, bySeries: new Map() });
    rows.get(line)!.bySeries.set(sample.series, sample);
  }
  const all = [...rows.values()];
  return samples.length < points && all.length > 1 ? all.slice(0, -1) : all;
}
