import type { Tree } from '@lezer/common';
import { closest } from '#core/text.ts';
import { code, diagnostic, replaceFix } from '../../diagnostics.ts';
import { readHeader } from '../header.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import { GLOBALS, MODULES } from '../prelude/modules.ts';
import type { Expr } from '../syntax/ast.ts';
import { parse } from '../syntax/parse.ts';
import { Solver } from '../types/solve.ts';
import { resolve, substitute, type Type, types } from '../types/type.ts';
import { TypeTooLarge } from '../types/unify.ts';
import type { Checked, HostImplicit, ScriptInput, VisibleNames } from './checked.ts';
import { reportUnsatisfied } from './class-errors.ts';
import { withTidyFixes } from './fixes.ts';
import { HOST_IMPLICITS } from './implicits.ts';
import { infer } from './infer.ts';
import { type Constraint, Inference } from './inference.ts';
import { openClash } from './modules.ts';
import { unknownName } from './names.ts';
import { findWarnings } from './warnings.ts';

export interface CheckOptions {
  /** Variables bound around the script. */
  inputs?: ReadonlyMap<string, Type>;
  /** A name that nothing binds becomes a further input instead of an error. */
  freeNamesAreInputs?: boolean;
  /** The project's zone, for the warning about UTC days. */
  zone?: string;
  /** A tree for this very source, to save parsing it again. */
  tree?: Tree;
}

/** Parses and type-checks a script. Never throws. */
export function check(source: string, options: CheckOptions = {}): Checked {
  const { ast, tree, diagnostics: syntaxErrors } = parse(source, options.tree);
  const inference = new Inference(source, options.freeNamesAreInputs ?? false);
  for (const [name, type] of options.inputs ?? []) inference.addInput(name, freshCopy(type));
  // The header can claim a name of the prelude, such as `limit`, for an input.
  for (const name of options.freeNamesAreInputs ? readHeader(source).inputs.keys() : []) {
    if (GLOBALS.has(name) && !options.inputs?.has(name)) inference.addInput(name, types.variable());
  }
  try {
    inferScript(inference, ast);
  } catch (error) {
    // A stack overflow is the same complaint: some row of patterns or parameters is absurdly long.
    if (!(error instanceof TypeTooLarge || error instanceof RangeError)) throw error;
    giveUp(inference);
  }

  const errors = syntaxErrors.length > 0 ? syntaxErrors : inference.diagnostics;
  const ok = errors.length === 0;
  const diagnostics = ok ? findWarnings(inference, options.zone).slice(0, SOURCE_LIMITS.errors) : errors;
  const { implicits } = inference;
  return {
    source,
    ast,
    tree,
    diagnostics: diagnostics.map((each) => withTidyFixes(source, each)).sort((a, b) => a.from - b.from),
    ok,
    type: inference.types.get(ast) ?? types.variable(),
    inputs: usedInputs(inference),
    implicits: new Set([...HOST_IMPLICITS.keys()].filter((name) => implicits.freeReads.has(name)) as HostImplicit[]),
    implicitTypes: new Map([...HOST_IMPLICITS, ...implicits.types]),
    types: inference.types,
    targets: inference.targets,
    typeArguments: inference.typeArguments,
    binders: inference.binders,
    scopeAt: (offset) => scopeAt(inference, offset),
  };
}

/** Unification changes variables, and the caller's type must stay as it is. */
function freshCopy(type: Type): Type {
  const copies = new Map<Type, Type>();
  return substitute(type, (variable) => {
    if (!copies.has(variable)) copies.set(variable, types.variable());
    return copies.get(variable)!;
  });
}

function inferScript(inference: Inference, ast: Expr): void {
  const declared = new Set(inference.inputs.keys());
  infer(inference, ast);
  checkImplicits(inference);
  checkFreeNames(inference, declared);
  const solver = new Solver<Constraint>();
  solver.solve(inference.constraints, inference.literals, (constraint) => {
    reportUnsatisfied(inference, solver, constraint);
    return !inference.isFull;
  });
  replaceTypes(inference, (type) => inference.unifier.finish(type));
}

function checkImplicits(inference: Inference): void {
  const { firstReads, bound, freeReads } = inference.implicits;
  for (const [name, span] of firstReads) {
    const hostType = HOST_IMPLICITS.get(name);
    if (hostType && freeReads.has(name)) {
      inference.expect(hostType, inference.implicits.typeOf(name), span, code(`?${name}`));
    }
    if (hostType || bound.has(name) || inference.diagnostics.some(({ from }) => from === span.from)) continue;
    inference.error(span, () => {
      const meant = closest(name, [...HOST_IMPLICITS.keys(), ...bound]);
      const remedy = meant ? `Did you mean ${code(`?${meant}`)}?` : `Write ${code(`let ?${name} = … in`)} before it.`;
      return {
        message: `Nothing binds the implicit ${code(`?${name}`)}. ${remedy}`,
        fixes: meant ? [replaceFix(span, `?${meant}`)] : [],
      };
    });
  }
}

/** A free name that is used as a function is a misspelling, since no input is one. */
function checkFreeNames(inference: Inference, declared: Set<string>): void {
  for (const [name, { type, uses }] of inference.inputs) {
    if (declared.has(name)) continue;
    const opening = inference.opened.get(name);
    const use = uses[0]!;
    if (resolve(type).kind === 'function') {
      inference.inputs.delete(name);
      inference.error(use, () => unknownName({ ...use, name }, [...scopeAt(inference, use.from).values.keys()]));
    } else if (opening && !inference.diagnostics.some(({ from }) => from === opening.from)) {
      inference.error(opening, openClash(inference.text(opening), [name]));
    }
  }
}

function replaceTypes(inference: Inference, replace: (type: Type) => Type): void {
  inference.types.forEach((type, expr) => {
    inference.current = expr;
    if (type.kind !== 'base') inference.types.set(expr, replace(type));
  });
  for (const list of inference.typeArguments.values()) list.forEach((type, index) => (list[index] = replace(type)));
  for (const [name, type] of inference.implicits.types) inference.implicits.types.set(name, replace(type));
  for (const binder of inference.binders) binder.type = replace(binder.type);
}

/** Leaves no huge type behind for a caller to print. */
function giveUp(inference: Inference): void {
  const message = `The types here grow too large to check. A type may have ${SOURCE_LIMITS.typeSize.toLocaleString('en-US')} parts and ${SOURCE_LIMITS.typeDepth} levels. Use arrays in place of nested tuples.`;
  inference.diagnostics.push(diagnostic('error', 'type', inference.current, { message }));
  replaceTypes(inference, types.variable);
}

function usedInputs({ inputs, implicits }: Inference): ScriptInput[] {
  return [...inputs.values()]
    .filter(({ uses }) => uses.length > 0)
    .map((input) => ({
      name: input.name,
      type: input.type,
      uses: input.uses.sort((a, b) => a.from - b.from),
      seesHostUntil: implicits.freeReads.has(input),
    }))
    .sort((a, b) => a.uses[0]!.from - b.uses[0]!.from);
}

/** A scope ends with its last token, but someone who is typing is often in the white space after it. */
function scopeAt(inference: Inference, offset: number): VisibleNames {
  const span = { from: inference.source.slice(0, offset).trimEnd().length, to: offset };
  return {
    values: new Map([...inference.inputs, ...inference.values.within(span)]),
    modules: new Map([...MODULES, ...inference.aliases.within(span)]),
  };
}
