import { counted } from '#core/text.ts';
import type { Advice, Span } from '../diagnostics.ts';

export const LIMITS = {
  sourceCharacters: 200_000,
  /** Brackets within brackets in a mapping. */
  nesting: 256,
  /** Expressions within expressions once macros are written out, where each `.f()` of a row adds a level. */
  expandedNesting: 2500,
  macroExpansions: 10_000,
  expandedSize: 500_000,
  /** Of a message, and of any string that a mapping makes. */
  characters: 32_000_000,
  /** Of a result, as JSON. */
  resultCharacters: 100_000_000,
  valueNesting: 500,
  /** For one message. A long one gets more, so that a plain pass over it always fits. */
  steps: 20_000_000,
  stepsPerCharacter: 4,
  seconds: 20,
  regexInstructions: 20_000,
} as const;

/** Why a mapping or a message cannot go on. The innermost expression that it passes gives it its place. */
export class Fault extends Error implements Advice {
  constructor(
    message: string,
    public span?: Span,
    readonly fixes?: Advice['fixes'],
  ) {
    super(message);
  }
}

export class LimitPassed extends Fault {}

const STEPS_BETWEEN_CHECKS = 100_000;

/** Evaluation is synchronous and never nested, so one meter serves all. */
const meter = { untilCheck: Infinity, reserve: Infinity, allowed: 0, deadline: 0 };

export function startMeter(steps: number): void {
  meter.untilCheck = STEPS_BETWEEN_CHECKS;
  meter.reserve = steps - STEPS_BETWEEN_CHECKS;
  meter.allowed = steps;
  meter.deadline = 0;
}

export function stopMeter(): void {
  meter.untilCheck = Infinity;
}

/** A step is about one expression evaluated, or one element made or looked at. So it bounds memory as well as time. */
export function spend(steps: number): void {
  if ((meter.untilCheck -= steps) < 0) checkMeter();
}

/** For reading or making a string, which is to be paid for before it is made. */
export function spendOnText(length: number): void {
  if (length > LIMITS.characters) {
    throw new LimitPassed(`This makes a string of more than ${counted(LIMITS.characters, 'character')}, the limit.`);
  }
  spend(1 + (length >> 3));
}

function checkMeter(): void {
  meter.reserve += meter.untilCheck;
  if (meter.reserve < 0) {
    throw new LimitPassed(
      `This takes more than ${counted(meter.allowed, 'step')} for one message, which is the limit. Look for loops within loops, or a value that keeps growing.`,
    );
  }
  meter.untilCheck = Math.min(STEPS_BETWEEN_CHECKS, meter.reserve);
  meter.reserve -= meter.untilCheck;
  // Most messages are done before the first check, and never read the clock.
  meter.deadline ||= Date.now() + LIMITS.seconds * 1000;
  if (Date.now() > meter.deadline) {
    throw new LimitPassed(`This takes more than ${LIMITS.seconds} seconds for one message, which is the limit.`);
  }
}

/** The depth of what is inside a value at `depth`. */
export function deeper(depth: number): number {
  if (depth < LIMITS.valueNesting) return depth + 1;
  throw new LimitPassed(`A value is nested more than ${LIMITS.valueNesting} levels deep, which is the limit.`);
}
