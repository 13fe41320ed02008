/** Shorter intervals are counted in an array, which with jitter is much quicker than a map. */
const SHORT = 2 ** 20;

/** Counts each length of interval, a series at a time. */
export class Intervals {
  private readonly short = new Int32Array(SHORT);
  private readonly long = new Map<number, number>();
  private lengths: number[] = [];
  private counted: [series: number[], lengths: number[], counts: number[]] = [[], [], []];

  add(length: number): void {
    if (length >= SHORT) this.long.set(length, (this.long.get(length) ?? 0) + 1);
    else if (this.short[length | 0]!++ === 0) this.lengths.push(length);
  }

  /** Those since the last call belong to `series`. */
  endOf(series: number): void {
    const [all, lengths, counts] = this.counted;
    for (const length of this.lengths.concat([...this.long.keys()])) {
      all.push(series);
      lengths.push(length);
      counts.push(this.long.get(length) ?? this.short[length]!);
      if (length < SHORT) this.short[length] = 0;
    }
    this.long.clear();
    this.lengths = [];
  }

  /** The series, lengths and counts so far, which it then forgets. */
  take(): Float64Array[] {
    const columns = this.counted.map((column) => new Float64Array(column));
    this.counted = [[], [], []];
    return columns;
  }
}
