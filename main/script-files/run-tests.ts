import { orProblem, WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { Zone } from '#core/time/zone.ts';
import { check, type Checked, lineAndColumn, printType } from '#lang/inferno/index.ts';
import { type Expectation, isExpected, readTests, type ScriptTest } from '#lang/inferno/script-tests/index.ts';
import type { Context } from '../api/route.ts';
import type { ScriptPlan, Tasks } from '../evaluation/protocol.ts';
import { checkAs } from '../parameters/check-as.ts';
import { describeDiagnostic, firstError } from '../parameters/plans.ts';
import { commentInputs } from './check.ts';
import { TestEvaluator } from './test-inputs.ts';

/** A wrong result, or else what kept a line from being tried. */
type Fault = { expected: string; found: string } | { message: string };

export type TestFailure = Fault & { line: number };

export interface TestResult {
  name: string;
  line: number;
  /** None if it passed. */
  failures: TestFailure[];
  warnings: string[];
}

type Outcome = Tasks['once']['result']['outcome'];

const LONGEST_SHOWN = 500;

export async function runTests(source: string, context: Context): Promise<TestResult[]> {
  const draft = check(source, { freeNamesAreInputs: true });
  const error = firstError(draft);
  if (error) {
    const { line } = lineAndColumn(source, error.from);
    return [{ name: 'the script', line, failures: [{ line, message: error.message }], warnings: [] }];
  }
  const results: TestResult[] = [];
  for (const test of readTests(source)) results.push(await runTest(draft, test, context));
  if (results.length > 0 || !isTestOfAsserts(draft)) return results;
  return [await runAsserts(draft, context)];
}

/** A free name that no comment declares may be a misspelling, which must not make the test vanish. */
function isTestOfAsserts({ source, types, inputs }: Checked): boolean {
  const declared = commentInputs(source);
  const hasAsserts = [...types.keys()].some(
    (expr) => expr.kind === 'block' && expr.bindings.some(({ kind }) => kind === 'assert'),
  );
  return hasAsserts && !inputs.some(({ name }) => declared.has(name));
}

/** At 1970-01-01T00:00Z, so that the outcome never depends on the clock. */
async function runAsserts({ source }: Checked, context: Context): Promise<TestResult> {
  const evaluator = new TestEvaluator(undefined, Zone.named('UTC'), context, context.workspace.workers);
  const script = { id: 'The script', source, inputs: new Map() };
  const task = { kind: 'once', script, now: 0, until: undefined, resolution: 1, asserts: true, trace: false } as const;
  let error = firstError(check(source));
  if (!error) {
    const { outcome } = await evaluator.run(task).finally(() => evaluator.close());
    if ('error' in outcome) error = outcome.error;
  }
  const failures = error ? [{ line: lineAndColumn(source, error.from).line, message: error.message }] : [];
  return { name: 'its asserts', line: 1, failures, warnings: [] };
}

async function runTest(draft: Checked, test: ScriptTest, context: Context): Promise<TestResult> {
  const lineOf = (offset: number): number => lineAndColumn(draft.source, offset).line;
  const evaluator = new TestEvaluator(undefined, test.zone, context, context.workspace.workers);
  const failures: TestFailure[] = [];
  try {
    const bound = test.problem ?? bindInputs(draft, test, evaluator);
    if ('message' in bound) failures.push({ line: lineOf(bound.from), message: bound.message });
    else {
      for (const expectation of test.expectations) {
        const faults = await orProblem(faultsOf(bound, expectation, evaluator));
        const line = lineOf(expectation.from);
        failures.push(
          ...(typeof faults === 'string' ? [{ message: faults }] : faults).map((fault) => ({ line, ...fault })),
        );
      }
    }
  } finally {
    evaluator.close();
  }
  return { name: test.name, line: lineOf(test.from), failures, warnings: [...new Set(evaluator.warnings)] };
}

interface BoundScript {
  script: ScriptPlan;
  checked: Checked;
}

function bindInputs(
  draft: Checked,
  test: ScriptTest,
  evaluator: TestEvaluator,
): BoundScript | { from: number; message: string } {
  const { source } = draft;
  const inputs: ScriptPlan['inputs'] = new Map();
  for (const { name, type } of draft.inputs) {
    const input = test.inputs.get(name);
    if (!input) {
      const message = `This test has no data for the input ${quoted(name)}. Add \`series ${name}: …\` or \`let ${name} = …\`.`;
      return { from: test.from, message };
    }
    try {
      inputs.set(name, evaluator.bind(name, input, type));
    } catch (error) {
      if (!(error instanceof WeirError)) throw error;
      return { from: input.kind === 'constant' ? input.from : test.from, message: error.message };
    }
  }
  const checked = check(source, { inputs: new Map([...inputs].map(([name, { type }]) => [name, type])) });
  const error = firstError(checked);
  if (error) {
    return { from: test.from, message: `The data does not fit the script at ${describeDiagnostic(source, error)}` };
  }
  return { script: { id: 'The script', source, inputs }, checked };
}

async function faultsOf(
  { script, checked }: BoundScript,
  expectation: Expectation,
  evaluator: TestEvaluator,
): Promise<Fault[]> {
  const { now = 0, until, wants } = expectation;
  for (const name of ['now', 'until'] as const) {
    if (checked.implicits.has(name) && expectation[name] === undefined) {
      throw new WeirError(`The script reads ?${name}. Add a line \`${name} …\` before this one.`);
    }
  }
  const resolution = evaluator.resolutionOf(expectation.resolution);
  const run = async (plan: ScriptPlan): Promise<Outcome> =>
    (await evaluator.run({ kind: 'once', script: plan, now, until, resolution, asserts: true, trace: false })).outcome;

  const found = await run(script);
  if (wants.kind === 'error') {
    if ('error' in found && found.error.message.toLowerCase().includes(wants.words.toLowerCase())) return [];
    return [{ expected: wants.words ? `an error that says ${quoted(wants.words)}` : 'an error', found: shown(found) }];
  }
  const { source, type, fits } = checkAs(wants.expression, checked.type);
  const expected = await run({ id: 'The expected value', source, inputs: new Map() });
  if ('error' in expected) throw new WeirError(`The expected value fails by itself. ${expected.error.message}`);
  if ('error' in found) return [{ expected: shown(expected), found: shown(found) }];
  if (!fits) {
    return [
      { expected: `${shown(expected)} : ${printType(type)}`, found: `${shown(found)} : ${printType(checked.type)}` },
    ];
  }
  return isExpected(expected.value, found.value, wants.tolerance)
    ? []
    : [{ expected: shown(expected), found: shown(found) }];
}

function shown(outcome: Outcome): string {
  if ('error' in outcome) return `an error. ${outcome.error.message}`;
  return outcome.text.length > LONGEST_SHOWN ? `${outcome.text.slice(0, LONGEST_SHOWN)}…` : outcome.text;
}
