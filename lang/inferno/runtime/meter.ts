import { counted } from '#core/text.ts';
import type { RunLimits } from '../limits.ts';
import { LimitFault } from './errors.ts';
import { isList, type Value } from './values.ts';

/** Estimates of what V8 takes. An element is a pointer, and often a boxed number as well. */
export const BYTES = { list: 48, element: 16, closure: 96, character: 2 } as const;

const STEPS_BETWEEN_CLOCK_READS = 50_000;
const BYTES_BETWEEN_SWEEPS = 8 * 2 ** 20;

export function listBytes(length: number): number {
  return BYTES.list + length * BYTES.element;
}

/** Counts the time and memory of one evaluation. A runaway array would otherwise abort the whole process. */
export class Meter {
  /** An upper estimate of what the evaluation holds. */
  bytes = 0;
  private stepsLeft = STEPS_BETWEEN_CLOCK_READS;
  /** Set at the first look at the clock, which most evaluations never take. */
  private deadline: number | undefined;

  constructor(readonly limits: RunLimits) {}

  /** A step is about one operator, or one element of an array. */
  work(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft <= 0) this.checkClock();
  }

  allocate(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes <= this.limits.bytes) return;
    const megabytes = Math.round(this.limits.bytes / 2 ** 20);
    throw new LimitFault(
      `The script needs more than ${megabytes} MB of memory, which is the limit. Work on a shorter span.`,
    );
  }

  checkedLength(length: number): number {
    if (length > this.limits.arrayLength) this.refuseArray(`of ${counted(length, 'element')} `);
    return length;
  }

  /** Call before making an array. `extraBytes` is for what each element newly holds. */
  newArray(length: number, extraBytes = 0): void {
    this.checkedLength(length);
    this.allocate(listBytes(length) + length * extraBytes);
    this.work(length);
  }

  /** For an array whose length is not known beforehand. */
  append<Item>(array: Item[], item: Item, extraBytes = 0): void {
    if (array.length >= this.limits.arrayLength) this.refuseArray('');
    this.allocate(BYTES.element + extraBytes);
    array.push(item);
  }

  /** Call before making a text, or right after if it cannot be much longer than one that exists. */
  newText(length: number): void {
    this.checkTextLength(length);
    this.allocate(BYTES.list + length * BYTES.character);
    this.work(1 + length / 8);
  }

  checkTextLength(length: number): void {
    if (length <= this.limits.textLength) return;
    throw new LimitFault(
      `This text would be longer than ${counted(this.limits.textLength, 'character')}, which is the limit.`,
    );
  }

  loop(): Loop {
    this.allocate(BYTES.list);
    return new Loop(this);
  }

  private refuseArray(size: string): never {
    const limit = counted(this.limits.arrayLength, 'element');
    throw new LimitFault(
      `This array ${size}would be longer than the limit of ${limit}. Use a shorter range or a longer step.`,
    );
  }

  private checkClock(): void {
    this.stepsLeft = STEPS_BETWEEN_CLOCK_READS;
    const clock = performance.now();
    this.deadline ??= clock + this.limits.milliseconds;
    if (clock <= this.deadline) return;
    const seconds = this.limits.milliseconds / 1000;
    throw new LimitFault(
      `The script ran for more than ${seconds} s at one time, which is the limit. Work on a shorter span.`,
    );
  }
}

/**
 * Gives back the memory of a loop's garbage. Scripts are pure, so of all that a loop has allocated, only what its
 * result so far can reach is still held.
 */
class Loop {
  private readonly bytesAtStart: number;
  nextSweep: number;

  constructor(private readonly meter: Meter) {
    this.bytesAtStart = meter.bytes;
    this.nextSweep = meter.bytes + BYTES_BETWEEN_SWEEPS;
  }

  /** Call once a round. */
  step(resultSoFar: Value, steps = 1): void {
    this.meter.work(steps);
    if (this.meter.bytes > this.nextSweep) this.sweep(resultSoFar);
  }

  sweep(resultSoFar: Value): void {
    const { meter } = this;
    const counted = meter.bytes - this.bytesAtStart;
    const held = Math.min(counted, bytesOf(resultSoFar, counted));
    meter.work(held / BYTES.element);
    meter.bytes = this.bytesAtStart + held;
    this.nextSweep = meter.bytes + Math.max(BYTES_BETWEEN_SWEEPS, held / 2);
  }
}

/** Shared parts count each time, so it stops once past `enough`. What a closure holds cannot be seen. */
function bytesOf(value: Value, enough: number): number {
  if (typeof value === 'string') return BYTES.list + value.length * BYTES.character;
  if (typeof value === 'function') return Infinity;
  if (!isList(value)) return 0;
  let bytes = listBytes(value.length);
  for (let index = 0; index < value.length && bytes < enough; index++) bytes += bytesOf(value[index]!, enough - bytes);
  return bytes;
}
