import type { Footprint } from '../case.ts';

/** Says whether the target is met. */
export function weigh({ name, bytes, baseline, target }: Footprint): boolean {
  const ratio = bytes / baseline.bytes;
  const megabytes = (size: number): string => `${(size / 1e6).toFixed(1)} MB`;
  console.log(`\n${name}\n  Weir: ${megabytes(bytes)}\n  ${baseline.name}: ${megabytes(baseline.bytes)}`);
  console.log(
    `  ${ratio.toPrecision(3)} times the baseline; target of ${target.ratio}: ${ratio <= target.ratio ? 'met' : 'MISSED'}`,
  );
  return ratio <= target.ratio;
}
