// What the planner finds out about a script, and whether that makes a virtual parameter.

import { listed, quoted } from '#core/text.ts';
import { conversion, isSameUnit } from '#core/units.ts';
import {
  lineAndColumn,
  parameterElementType,
  printType,
  types,
  type Checked,
  type Diagnostic,
  type Header,
  type Type,
} from '#lang/inferno/index.ts';
import { GLOBALS } from '#lang/inferno/prelude/modules.ts';
import type { InputPlan, ScriptPlan } from '../evaluation/protocol.ts';
import type { ValueFormat } from '../series/points.ts';

/** Parameters that read parameters, and so on. Each level takes stack in the worker. */
export const MOST_LEVELS = 40;

/** A script that can serve as a virtual parameter. */
export interface ParameterPlan {
  script: ScriptPlan;
  /** The type of its values. */
  element: Type;
  format: ValueFormat;
  unit: string | null;
  /** It describes the period from `?now` to `?until`. */
  isPeriod: boolean;
  /** It, or a parameter that it reads, takes the area under a series. */
  integrates: boolean;
  /** What each input is bound to, in words. */
  bindings: { name: string; text: string; series: string[] }[];
  /** The ids of the series that are its inputs. */
  inputs: string[];
  /** The ids of the series that it reads, also through other parameters. */
  reads: Set<string>;
  /** What a reader of its values should know. */
  notes: string[];
  levels: number;
}

/** What an input is bound to. */
export interface Bound {
  type: Type;
  value: InputPlan;
  /** In words. */
  text: string;
  /** The series that it is, or holds. */
  series: string[];
  /** The plans of those that are virtual. */
  parameters: ParameterPlan[];
  /** Where the script declares a unit for it: each thing in it, and whether that had a unit to convert from. */
  measures: { label: string; hasUnit: boolean }[];
  /** Where it declares none: each thing in it that has a unit. */
  unconverted?: { label: string; unit: string }[];
  note?: string;
  /** The source that gave it, the user's or the header's. Without one, it was found by its name. */
  source?: string;
}

export interface Input {
  name: string;
  /** What the script would take. */
  wanted: Type;
  /** Or why nothing could be bound. */
  bound: Bound | string;
}

export interface Analysis {
  inputs: Input[];
  header: Header;
  checked: Checked;
  /** Complete only where every input is bound. */
  script: ScriptPlan;
}

/** A name of the prelude is never free, but an input that the user gives that name hides it, as a `let` would. */
export function inputsHidingPrelude(sources: Record<string, string>): Map<string, Type> {
  const names = Object.keys(sources).filter((name) => GLOBALS.has(name));
  return new Map(names.map((name) => [name, types.variable()]));
}

export function describeDiagnostic(source: string, { from, message }: Diagnostic): string {
  const { line, column } = lineAndColumn(source, from);
  return `line ${line}, column ${column}: ${message}`;
}

export function firstError({ diagnostics }: Checked): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

/** Converting some inputs and not the others would give a number that is wrong by a factor. */
export function unitProblem({ inputs }: Analysis): string | undefined {
  const measures = measuresOf(inputs);
  const lacking = measures.filter(({ hasUnit }) => !hasUnit).map(({ label }) => label);
  if (lacking.length === 0 || lacking.length === measures.length) return undefined;
  const known = measures.find(({ hasUnit }) => hasUnit)!.label;
  return `needs a unit for ${listed([...new Set(lacking)])}, since ${known} has one. Set it, or write a value as in "value:50 in ft2".`;
}

/** Two inputs of one kind in different units, such as a flow in gpm and its threshold in MGD, that nothing converts. */
export function unitNotes({ inputs, script }: Analysis): string[] {
  const things = inputs.flatMap(({ bound }) => (typeof bound === 'string' ? [] : (bound.unconverted ?? [])));
  const kinds = things.filter((thing, at) => things.findIndex(({ unit }) => unit === thing.unit) === at);
  return kinds.flatMap(({ label, unit }, at) => {
    const other = kinds.slice(0, at).find((each) => conversion(each.unit, unit) && !isSameUnit(each.unit, unit));
    return other
      ? `${script.id}: ${other.label} is in ${other.unit} and ${label} in ${unit}, and neither is converted. Give both in one unit, or declare their units in the script.`
      : [];
  });
}

export function integrates({ checked, inputs }: Analysis): boolean {
  return (
    [...checked.targets.values()].some(
      (target) =>
        target.kind === 'builtin' && target.module === 'Series' && ['integral', 'timeAverage'].includes(target.name),
    ) || inputs.some(({ bound }) => typeof bound !== 'string' && bound.parameters.some((other) => other.integrates))
  );
}

/** The plan, or what keeps the script from being a virtual parameter. `label` is a unit that the user gave it. */
export function asParameter(analysis: Analysis, label: string | null = null): ParameterPlan | string {
  const { inputs, checked, script } = analysis;
  const error = firstError(checked);
  if (error) return `${script.id}, ${describeDiagnostic(script.source, error)}`;
  const unbound = inputs.find(({ bound }) => typeof bound === 'string');
  if (unbound) return `${script.id}, input ${quoted(unbound.name)}: ${unbound.bound as string}`;
  const mixedUnits = unitProblem(analysis);
  if (mixedUnits) return `${script.id} ${mixedUnits}`;
  const element = parameterElementType(checked.type);
  if (!element) return `${script.id} ${notAResult(checked.type)}`;

  const bound = new Map(inputs.map((input) => [input.name, input.bound as Bound]));
  const parameters = [...bound.values()].flatMap((input) => input.parameters);
  const levels = 1 + parameters.reduce((most, other) => Math.max(most, other.levels), 0);
  if (levels > MOST_LEVELS) return `${script.id} reads parameters more than ${MOST_LEVELS} deep, which is the limit.`;

  const typeName = element.kind === 'base' ? element.name : undefined;
  const ownUnit = measuresOf(inputs).every(({ hasUnit }) => hasUnit) ? analysis.header.resultUnit : undefined;
  const direct = [...new Set([...bound.values()].flatMap(({ series }) => series))];
  const ownNotes = [...bound].flatMap(([name, { note }]) =>
    note ? `${script.id}: the input ${quoted(name)} ${note}.` : [],
  );
  const readsPeriod = checked.inputs.some(
    ({ name, seesHostUntil }) => seesHostUntil && bound.get(name)!.parameters.some((other) => other.isPeriod),
  );
  return {
    script,
    element,
    format: typeName === 'bool' || typeName === 'text' ? typeName : 'number',
    unit: typeName === 'timeDiff' ? 's' : (ownUnit ?? label),
    isPeriod: checked.implicits.has('until') || readsPeriod,
    integrates: integrates(analysis),
    bindings: [...bound].map(([name, { text, series }]) => ({ name, text, series })),
    inputs: direct,
    reads: new Set([...direct, ...parameters.flatMap(({ reads }) => [...reads])]),
    notes: [...new Set([...ownNotes, ...unitNotes(analysis), ...parameters.flatMap(({ notes }) => notes)])],
    levels,
  };
}

export function notAResult(type: Type): string {
  return `gives ${printType(type)}. A virtual parameter must give a number, bool, text, word, time or timeDiff, or an option of one.`;
}

function measuresOf(inputs: Input[]): Bound['measures'] {
  return inputs.flatMap(({ bound }) => (typeof bound === 'string' ? [] : bound.measures));
}
