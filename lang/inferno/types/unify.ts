import { SOURCE_LIMITS } from '../limits.ts';
import { flatten, mapParts, partsOf, type RecordType, resolve, type Type, types, type TypeVariable } from './type.ts';

/** The innermost parts that did not fit. `infinite` means that a type would have to contain itself. */
export interface Clash {
  expected: Type;
  found: Type;
  infinite?: boolean;
}

export class TypeTooLarge extends Error {}

/** Enough for the largest honest script, and used up in well under a second. */
const TOTAL_STEPS = 10_000_000;

/** Unification for one script, within a budget. */
export class Unifier {
  private stepsLeft = TOTAL_STEPS;
  private readonly finished = new Map<Type, { type: Type; size: number; depth: number }>();

  unify(expectedType: Type, foundType: Type, depth = 0): Clash | undefined {
    this.spend(1, depth);
    const expected = resolve(expectedType);
    const found = resolve(foundType);
    if (expected === found) return undefined;
    if (expected.kind === 'variable') return this.bind(expected, found, { expected, found });
    if (found.kind === 'variable') return this.bind(found, expected, { expected, found });
    if (expected.kind === 'record' && found.kind === 'record') return this.unifyRecords(expected, found, depth);
    if (expected.kind === 'base' && found.kind === 'base' && expected.name !== found.name) return { expected, found };
    const expectedParts = partsOf(expected);
    const foundParts = partsOf(found);
    if (expected.kind !== found.kind || expectedParts.length !== foundParts.length) return { expected, found };
    for (let index = 0; index < expectedParts.length; index++) {
      const clash = this.unify(expectedParts[index]!, foundParts[index]!, depth + 1);
      if (clash) return clash;
    }
    return undefined;
  }

  /** The same type without links, once inference is over. Shared parts stay shared. */
  finish(unresolved: Type): Type {
    const type = resolve(unresolved);
    return type.kind === 'base' || type.kind === 'variable' ? type : this.measure(type, 0).type;
  }

  private measure(unresolved: Type, level: number): { type: Type; size: number; depth: number } {
    this.spend(1, level);
    const type = resolve(unresolved);
    const known = this.finished.get(type);
    if (known) return known;
    const result = { type, size: 1, depth: 0 };
    result.type = mapParts(type.kind === 'record' ? flatten(type) : type, (part) => {
      const inner = this.measure(part, level + 1);
      result.size += inner.size;
      result.depth = Math.max(result.depth, inner.depth + 1);
      return inner.type;
    });
    if (result.size > SOURCE_LIMITS.typeSize || result.depth > SOURCE_LIMITS.typeDepth) throw new TypeTooLarge();
    this.finished.set(type, result);
    return result;
  }

  private bind(variable: TypeVariable, type: Type, clash: Clash): Clash | undefined {
    if (type.kind === 'variable') type.isNumber ||= variable.isNumber;
    else if (variable.isNumber && !(type.kind === 'base' && (type.name === 'int' || type.name === 'double'))) {
      return clash;
    } else if (this.occurs(variable, type, 0)) return { ...clash, infinite: true };
    variable.link = type;
    return undefined;
  }

  private occurs(variable: TypeVariable, unresolved: Type, depth: number): boolean {
    this.spend(1, depth);
    const type = resolve(unresolved);
    if (type.kind === 'base' || type.kind === 'variable') return type === variable;
    return partsOf(type.kind === 'record' ? flatten(type) : type).some((part) =>
      this.occurs(variable, part, depth + 1),
    );
  }

  private unifyRecords(expectedRecord: RecordType, foundRecord: RecordType, depth: number): Clash | undefined {
    const expected = flatten(expectedRecord);
    const found = flatten(foundRecord);
    this.spend(expected.fields.size + found.fields.size, depth);
    const onlyExpected = new Map([...expected.fields].filter(([name]) => !found.fields.has(name)));
    const onlyFound = new Map([...found.fields].filter(([name]) => !expected.fields.has(name)));
    const sameRest = expected.rest === found.rest;
    const foundLacks = onlyExpected.size > 0 && (!found.rest || sameRest);
    const expectedLacks = onlyFound.size > 0 && (!expected.rest || sameRest);
    if (foundLacks || expectedLacks) return { expected, found };

    if (!sameRest) {
      const rest = expected.rest && found.rest && types.variable();
      const extend = (row: Type | undefined, fields: Map<string, Type>): Clash | undefined =>
        row && this.unify(row, rest && fields.size === 0 ? rest : types.record(fields, rest), depth + 1);
      const clash = extend(expected.rest, onlyFound) ?? extend(found.rest, onlyExpected);
      if (clash) return clash;
    }
    for (const [name, type] of expected.fields) {
      const other = found.fields.get(name);
      const clash = other && this.unify(type, other, depth + 1);
      if (clash) return clash;
    }
    return undefined;
  }

  private spend(steps: number, depth: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0 || depth > SOURCE_LIMITS.typeDepth) throw new TypeTooLarge();
  }
}
