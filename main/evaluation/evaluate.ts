import { WeirError, orProblem } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { diagnostic } from '#lang/diagnostics.ts';
import {
  check,
  lineAndColumn,
  printType,
  type Diagnostic,
  type Json,
  type TracedLet,
  type Type,
} from '#lang/inferno/index.ts';
import { instantOf } from '../api/fields.ts';
import { firstError, integrates, unitNotes, unitProblem } from '../parameters/plans.ts';
import { runAtOnce } from './at-once.ts';
import type { EvaluationRequest } from './routes.ts';
import type { Evaluator } from './evaluator.ts';

export type Evaluation = (
  | {
      type: string;
      /** In the JSON encoding of `weir eval`. */
      value: Json;
      text: string;
    }
  | { error: Diagnostic['kind']; message: string; line: number; column: number }
) & {
  /** Every error and warning that has a place in the script. */
  diagnostics: Diagnostic[];
  /** With `trace`, the value of each `let` that was reached. */
  bindings: TracedLet[];
  warnings: string[];
};

/** Evaluates a script once, with asserts on. A fault in the script is an outcome; one in its inputs is thrown. */
export async function evaluateOnce(evaluator: Evaluator, request: EvaluationRequest): Promise<Evaluation> {
  const { source, trace } = request;
  const { zone, warnings } = evaluator;
  const now = instantOf(request.now ?? Date.now(), zone);
  const until = request.until === undefined ? undefined : instantOf(request.until, zone);
  if (until !== undefined && until <= now) {
    throw new WeirError('The period is empty: --until must be later than --now.');
  }
  const resolution = evaluator.resolutionOf(request.resolution);

  const analysis = await evaluator.planner.analyseDraft(request);
  const { inputs, header, script } = analysis;
  for (const { name, bound } of inputs) {
    const isDeclared = Object.hasOwn(request.inputs, name) || header.inputs.has(name);
    if (typeof bound === 'string' && isDeclared) throw new WeirError(`Input ${quoted(name)}: ${bound}`);
  }
  const mixedUnits = unitProblem(analysis);
  if (mixedUnits) throw new WeirError(`The script ${mixedUnits}`);
  // Here a name that nothing binds is no input, but a type error.
  const given = new Map<string, Type>([...script.inputs].map(([name, { type }]) => [name, type]));
  const checked = check(source, { inputs: given, zone: zone.name });
  const diagnostics = [...checked.diagnostics];
  const failure = (error: Diagnostic, bindings: Evaluation['bindings']): Evaluation => ({
    error: error.kind,
    message: error.message,
    ...lineAndColumn(source, error.from),
    diagnostics,
    bindings,
    warnings,
  });
  const error = firstError(checked);
  if (error) return failure(error, []);

  const task = { kind: 'once', script, now, until, resolution, asserts: true, trace } as const;
  const atOnce = evaluator.catalog ? undefined : runAtOnce(task, evaluator.calendar);
  const run = atOnce ?? (await orProblem(evaluator.run(task)));
  // A refusal from the worker has no place of its own, as when the result is too large to print.
  const {
    outcome,
    bindings = [],
    reads = [],
    spans = [],
  } = typeof run === 'string'
    ? { outcome: { error: diagnostic('error', 'runtime', checked.ast, { message: run }) } }
    : run;
  evaluator.warnOfEmptyChunks(script.id, reads);
  for (const note of unitNotes(analysis)) evaluator.warn(note);
  if (integrates(analysis)) for (const span of spans) await evaluator.warnOfLines([span.series], span);
  if ('value' in outcome) {
    return { type: printType(checked.type), value: outcome.value, text: outcome.text, diagnostics, bindings, warnings };
  }
  diagnostics.push(outcome.error);
  return failure(outcome.error, bindings);
}
