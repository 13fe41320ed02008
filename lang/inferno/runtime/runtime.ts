import type { Meter } from './meter.ts';
import type { Value } from './values.ts';

/** The state of one evaluation. Every function of the prelude gets it after its arguments. */
export class Runtime {
  /** Which of the program's spans is being evaluated. Set before each call that can fail. */
  site = 0;
  /** The script's own implicits, by slot. Undefined while no binding is active. */
  readonly implicits: (Value | undefined)[] = [];
  private seed: number;

  /** `now`, `until` and `resolution` are the implicits, as the script has bound them at this moment. */
  constructor(
    public now: number,
    public until: number | undefined,
    public resolution: number,
    readonly meter: Meter,
    /** The name of the zone that `Local` goes by. */
    readonly zone: string,
    /** The hour at which its days start. */
    readonly dayStart: number,
  ) {
    this.seed = scramble(scramble(Math.floor(now / 2 ** 32)) ^ now);
  }

  /** In [0, 1). The same `?now` gives the same sequence. */
  random(): number {
    return ((this.nextBits() >>> 5) * 2 ** 26 + (this.nextBits() >>> 6)) / 2 ** 53;
  }

  private nextBits(): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    return scramble(this.seed);
  }
}

/** An integer hash in which every input bit affects every output bit. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
