const GOLDEN_RATIO_STEP = 0x9e3779b9 | 0;

/** Seeded random numbers: a counter, passed through the mixing step of the MurmurHash3 hash. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = mix(seed);
  }

  /** A stream of its own, so that how much one part of a simulation draws does not disturb the others. */
  fork(): Random {
    return new Random(this.between(0, 2 ** 32));
  }

  /** Even over [low, high). */
  between(low: number, high: number): number {
    this.counter = (this.counter + GOLDEN_RATIO_STEP) | 0;
    return low + ((high - low) * (mix(this.counter) >>> 0)) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both included. */
  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  /** Mostly near zero, and never beyond ±`limit`, so that noise cannot pass for a spike. */
  noise(limit: number): number {
    return this.between(0, limit) - this.between(0, limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.whole(0, items.length - 1)]!;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.whole(0, left.length - 1), 1));
  }
}

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
