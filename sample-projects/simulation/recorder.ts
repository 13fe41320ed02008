import type { Samples } from '#core/samples.ts';

const FIRST_CAPACITY = 1 << 14;

/** Collects the samples of one series in time order. An instant keeps the first sample that it is given. */
export class Recorder {
  private times: Float64Array = new Float64Array(FIRST_CAPACITY);
  private values: Float64Array = new Float64Array(FIRST_CAPACITY);
  private readonly reasons = new Map<number, string>();
  private count = 0;
  private readonly scale: number;

  /** Values are rounded to so many `decimals`. */
  constructor(decimals: number) {
    this.scale = 10 ** decimals;
  }

  add(time: number, value: number): void {
    if (this.count > 0 && time === this.times[this.count - 1]) return;
    if (this.count === this.times.length) {
      this.times = doubled(this.times);
      this.values = doubled(this.values);
    }
    this.times[this.count] = time;
    this.values[this.count] = Math.round(value * this.scale) / this.scale;
    this.count++;
  }

  addBad(time: number, reason: string): void {
    const index = this.count;
    this.add(time, NaN);
    if (this.count > index) this.reasons.set(index, reason);
  }

  samples(): Samples {
    return { times: this.times.slice(0, this.count), values: this.values.slice(0, this.count), texts: this.reasons };
  }
}

function doubled(column: Float64Array): Float64Array {
  const larger = new Float64Array(2 * column.length);
  larger.set(column);
  return larger;
}
