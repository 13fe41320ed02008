// A backtracking matcher that remembers where it has failed, and so tries each fork at each position only once: its
// time is linear in the text. The RE2 libraries have that too, but their `\b` knows only ASCII, and they cannot be
// stopped by the meter.

import { counted } from '#core/text.ts';
import { Fault, LIMITS, spend } from '../limits.ts';
import type { CharacterSet } from './characters.ts';
import { type Assertion, type Node, parsePattern } from './parse.ts';

type Instruction =
  | { kind: 'set'; has: CharacterSet; next: Instruction }
  | { kind: 'assertion'; holds: Assertion; next: Instruction }
  | { kind: 'save'; slot: number; next: Instruction }
  | Fork
  | { kind: 'match' };

interface Fork {
  kind: 'fork';
  index: number;
  next: Instruction;
  /** Tried if `next` fails. */
  other: Instruction;
}

export interface Match {
  from: number;
  to: number;
  /** The whole match first. Undefined for a group that took no part. */
  groups: (string | undefined)[];
}

export class Regex {
  readonly names: (string | undefined)[];
  size = 0;
  private forks = 0;
  private readonly start: Instruction;

  /** Throws a `Fault` if the pattern is not valid. */
  constructor(pattern: string) {
    const { root, names } = parsePattern(pattern);
    this.names = names;
    this.start = this.compile(root, { kind: 'match' });
  }

  /** The first `most` matches that do not overlap. */
  matches(text: string, most: number): Match[] {
    const { forks } = this;
    spend(10 + Math.floor(((text.length + 1) * forks) / 64));
    const tried = new Uint8Array(Math.ceil(((text.length + 1) * forks) / 8));
    const slots = new Array<number>(2 * this.names.length).fill(-1);
    const found: Match[] = [];
    for (let from = 0; from <= text.length && found.length < most;) {
      const to = this.matchAt(text, from, tried, slots) ? slots[1]! : -1;
      if (to >= 0) {
        spend(4 * slots.length + (forks >> 2));
        const groups = this.names.map((_, at) =>
          slots[2 * at]! < 0 ? undefined : text.slice(slots[2 * at], slots[2 * at + 1]),
        );
        if (to > from || found.at(-1)?.to !== to) found.push({ from, to, groups });
        slots.fill(-1);
        // The forks that led to this match have not failed, and the next search starts where it ended.
        for (let bit = to * forks; bit < (to + 1) * forks; bit++) tried[Math.floor(bit / 8)]! &= ~(1 << (bit & 7));
      }
      from = to > from ? to : from + ((text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1);
    }
    return found;
  }

  private matchAt(text: string, at: number, tried: Uint8Array, slots: number[]): boolean {
    // What to go back to: an instruction and its position, or a slot and its earlier value.
    const pending: (Instruction | number)[] = [];
    for (let step: Instruction | undefined = this.start; ;) {
      spend(1);
      while (!step) {
        if (pending.length === 0) return false;
        const [position, target] = [pending.pop() as number, pending.pop()!];
        if (typeof target === 'number') slots[target] = position;
        else [step, at] = [target, position];
      }
      if (step.kind === 'set') {
        const point = text.codePointAt(at);
        step = point !== undefined && step.has(point) ? step.next : undefined;
        at += point! > 0xffff ? 2 : 1;
      } else if (step.kind === 'fork') {
        const bit = at * this.forks + step.index;
        const isNew: boolean = (tried[Math.floor(bit / 8)]! & (1 << (bit & 7))) === 0;
        tried[Math.floor(bit / 8)]! |= 1 << (bit & 7);
        if (isNew) pending.push(step.other, at);
        step = isNew ? step.next : undefined;
      } else if (step.kind === 'save') {
        pending.push(step.slot, slots[step.slot]!);
        slots[step.slot] = at;
        step = step.next;
      } else if (step.kind === 'assertion') step = step.holds(text, at) ? step.next : undefined;
      else return true;
    }
  }

  /** The instructions that match `node` and go on to `next`. */
  private compile(node: Node, next: Instruction): Instruction {
    if (++this.size > LIMITS.regexInstructions) {
      throw new Fault(
        `with its repeats written out it has more than ${counted(LIMITS.regexInstructions, 'part')}, the limit.`,
      );
    }
    switch (node.kind) {
      case 'set':
      case 'assertion':
        return { ...node, next };
      case 'sequence':
        return node.parts.reduceRight((rest, part) => this.compile(part, rest), next);
      case 'choice':
        return node.parts
          .map((part) => this.compile(part, next))
          .reduceRight((rest, first) => this.fork(first, rest, true));
      case 'group': {
        const body = this.compile(node.body, { kind: 'save', slot: 2 * node.index + 1, next });
        return { kind: 'save', slot: 2 * node.index, next: body };
      }
      case 'repeat':
        return this.repeat(node, next);
    }
  }

  private repeat({ body, fewest, most, isGreedy }: Extract<Node, { kind: 'repeat' }>, next: Instruction): Instruction {
    let start = next;
    if (most === Infinity) {
      // `x*` is taken as `(x+)?`, which keeps the order of preference right where x can be empty.
      const loop = this.fork(next, next, isGreedy);
      start = loop[isGreedy ? 'next' : 'other'] = this.compile(body, loop);
      if (fewest-- === 0) start = this.fork(start, next, isGreedy);
    } else {
      for (let count = fewest; count < most; count++) start = this.fork(this.compile(body, start), next, isGreedy);
    }
    for (let count = 0; count < fewest; count++) start = this.compile(body, start);
    return start;
  }

  private fork(first: Instruction, second: Instruction, prefersFirst: boolean): Fork {
    const [next, other] = prefersFirst ? [first, second] : [second, first];
    return { kind: 'fork', index: this.forks++, next, other };
  }
}
