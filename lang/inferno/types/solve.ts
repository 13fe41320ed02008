import { CLASSES, type Instance, RATIO_DIVISION } from './classes.ts';
import type { Requirement } from './scheme.ts';
import { BASE_NAMES, baseName, type BaseName, resolve, type Type, types } from './type.ts';

/** A set of base types has one bit for each, in the order of `BASE_NAMES`, which is also the order of preference. */
const bit = (name: BaseName): number => 1 << BASE_NAMES.indexOf(name);
const ANY = (1 << BASE_NAMES.length) - 1;
const DOUBLE = bit('double');
const NUMBER = DOUBLE | bit('int');

interface Unknown {
  candidates: number;
  rules: Rule[];
}

interface Rule {
  requirement: Requirement;
  unknowns: Unknown[];
  instances: number[][];
}

const instanceBits = new Map<readonly Instance[], number[][]>();

/**
 * Chooses a base type for every variable that a class constrains. Candidates are narrowed to a fixed point after each
 * step, so the work grows with the size of the script and not with the number of combinations.
 */
export class Solver<Constraint extends Requirement> {
  private readonly unknowns = new Map<Type, Unknown>();
  /** What the step in progress changed, so that it can be taken back. */
  private trail: [Unknown, number][] = [];

  /** `reject` hears of each constraint that cannot hold, while `candidatesOf` still tells why. It returns whether to go on. */
  solve(
    constraints: readonly Constraint[],
    literals: readonly Type[],
    reject: (constraint: Constraint) => boolean,
  ): void {
    for (const literal of literals) this.unknownFor(literal);
    for (const constraint of constraints) {
      if (!this.add(constraint) && !reject(constraint)) break;
    }
    for (const unknown of this.unknowns.values()) this.attempt(unknown, DOUBLE);
    for (const [variable, unknown] of this.unknowns) {
      const name = BASE_NAMES.find((candidate) => this.attempt(unknown, bit(candidate)));
      if (!name) return void reject(unknown.rules[0]!.requirement as Constraint);
      if (variable.kind === 'variable') variable.link = types[name];
    }
  }

  /** The base types that `type` may still be. Undefined if nothing is known of it, or it is no base type. */
  candidatesOf(type: Type): BaseName[] | undefined {
    const { candidates } = this.unknownFor(type);
    return candidates === ANY || candidates === 0 ? undefined : BASE_NAMES.filter((name) => candidates & bit(name));
  }

  private unknownFor(unresolved: Type): Unknown {
    const type = resolve(unresolved);
    if (type.kind !== 'variable') return { candidates: type.kind === 'base' ? bit(type.name) : 0, rules: [] };
    let unknown = this.unknowns.get(type);
    if (!unknown) this.unknowns.set(type, (unknown = { candidates: type.isNumber ? NUMBER : ANY, rules: [] }));
    return unknown;
  }

  private add(requirement: Requirement): boolean {
    const unknowns = requirement.types.map((type) => this.unknownFor(type));
    let instances = instancesFor(requirement);
    if (unknowns.some((unknown, index) => unknowns.indexOf(unknown) < index)) {
      // One variable in two places must be the same type in both.
      instances = instances.filter((bits) =>
        bits.every((each, index) => each === bits[unknowns.indexOf(unknowns[index]!)]),
      );
    }
    const rule = { requirement, unknowns, instances };
    for (const unknown of unknowns) unknown.rules.push(rule);
    this.trail = [];
    if (this.narrow([rule])) return true;
    for (const unknown of unknowns) unknown.rules.pop();
    return false;
  }

  private attempt(unknown: Unknown, choice: number): boolean {
    if (unknown.candidates === choice) return true;
    if (!(unknown.candidates & choice)) return false;
    this.trail = [[unknown, unknown.candidates]];
    unknown.candidates = choice;
    return this.narrow([...unknown.rules]);
  }

  /** On a contradiction, takes back the trail and returns false. */
  private narrow(pending: Rule[]): boolean {
    for (let rule = pending.pop(); rule; rule = pending.pop()) {
      const { unknowns } = rule;
      const possible = rule.instances.filter((bits) => bits.every((each, index) => each & unknowns[index]!.candidates));
      if (possible.length === 0) {
        for (const [unknown, candidates] of this.trail.reverse()) unknown.candidates = candidates;
        return false;
      }
      for (const [index, unknown] of unknowns.entries()) {
        const candidates = possible.reduce((all, bits) => all | bits[index]!, 0);
        if (candidates === unknown.candidates) continue;
        this.trail.push([unknown, unknown.candidates]);
        unknown.candidates = candidates;
        for (const other of unknown.rules) if (other !== rule) pending.push(other);
      }
    }
    return true;
  }
}

function instancesFor({ className, types: [, , result] }: Requirement): number[][] {
  const isRatio = className === 'division' && baseName(result!) === 'double';
  const instances = isRatio ? RATIO_DIVISION : CLASSES.get(className)!;
  let bits = instanceBits.get(instances);
  if (!bits) instanceBits.set(instances, (bits = instances.map((instance) => instance.map(bit))));
  return bits;
}
