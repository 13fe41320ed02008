import { usualInterval } from '../../series/rhythm.ts';

/** Shorter intervals are counted in an array, which with jitter is much quicker than a map. */
const SHORT = 2 ** 20;

/** Counts each length of interval, a series at a time, to find the series that were logged regularly. */
export class Intervals {
  readonly regular: { series: number; usual: number; longest: number }[] = [];
  private readonly short = new Int32Array(SHORT);
  private readonly long = new Map<number, number>();
  private shortLengths: number[] = [];

  add(length: number): void {
    if (length >= SHORT) this.long.set(length, (this.long.get(length) ?? 0) + 1);
    else if (this.short[length | 0]!++ === 0) this.shortLengths.push(length);
  }

  /** Those since the last call belong to `series`. */
  endOf(series: number): void {
    const { short, long, shortLengths } = this;
    const lengths = new Float64Array(shortLengths.concat([...long.keys()])).sort();
    const usual = usualInterval(lengths, (length) => (length < SHORT ? short[length | 0]! : long.get(length)!));
    if (usual < Infinity) this.regular.push({ series, usual, longest: lengths.at(-1)! });
    for (const length of shortLengths) short[length | 0] = 0;
    long.clear();
    this.shortLengths = [];
  }
}
