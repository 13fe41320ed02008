import { WeirError, orProblem } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import {
  check,
  lineAndColumn,
  parameterElementType,
  printType,
  types,
  type Checked,
  type Diagnostic,
  type Type,
} from '#lang/inferno/index.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import type { Parameter } from '#storage/scripts/parameters.ts';
import type { Draft } from '../api/fields.ts';
import type { InputPlan, ScriptPlan } from '../evaluation/protocol.ts';
import type { Catalog } from '../series/catalog.ts';
import type { ValueFormat } from '../series/points.ts';
import { findInput, type Found } from './sources.ts';

/** Parameters that read parameters, and so on. Each level takes stack in the worker. */
const MOST_LEVELS = 40;

/** A script that can serve as a virtual parameter. */
export interface ParameterPlan {
  script: ScriptPlan;
  /** The type of its values. */
  element: Type;
  format: ValueFormat;
  /** It describes the period from `?now` to `?until`. */
  isPeriod: boolean;
  /** The ids of the series that it reads, also through other parameters. */
  reads: Set<string>;
  levels: number;
}

interface Bound {
  type: Type;
  value: InputPlan;
  /** The series that it is, or holds. */
  series: string[];
  /** The plans of those that are virtual. */
  parameters: ParameterPlan[];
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
  checked: Checked;
  /** Complete only where every input is bound. */
  script: ScriptPlan;
}

/** Finds the inputs of scripts in one state of a project, and checks their types. */
export class Planner {
  private readonly plans = new Map<string, ParameterPlan | string>();
  private readonly checks = new Map<string, Checked>();

  constructor(
    private readonly catalog: Catalog | undefined,
    private readonly zone: Zone,
  ) {}

  /** `readers` are the parameters that wait for this one, the outermost first. */
  async plan(parameter: Parameter, readers: readonly string[] = []): Promise<ParameterPlan> {
    const { id, inputs } = parameter;
    if (readers.includes(id)) {
      const loop = [...readers.slice(readers.indexOf(id)), id].map(quoted).join(' reads ');
      throw new WeirError(`A parameter cannot read itself: ${loop}.`);
    }
    if (!this.plans.has(id)) {
      const catalog = this.catalog!;
      const analysis = await this.analyse(id, catalog.scriptOf(parameter).source, catalog.assetOf(parameter), inputs, [
        ...readers,
        id,
      ]);
      this.plans.set(id, asParameter(analysis));
    }
    return unlessProblem(this.plans.get(id)!);
  }

  async planDraft(draft: Draft): Promise<ParameterPlan> {
    return unlessProblem(asParameter(await this.analyseDraft(draft)));
  }

  analyseDraft({ source, asset, inputs, replaces }: Draft): Promise<Analysis> {
    const on = typeof asset === 'string' ? this.catalog?.hierarchy.find(asset) : undefined;
    return this.analyse('The script', source, on, inputs, replaces === undefined ? [] : [replaces]);
  }

  private async analyse(
    id: string,
    source: string,
    asset: Asset | undefined,
    sources: Record<string, string>,
    readers: readonly string[],
  ): Promise<Analysis> {
    const inputs: Input[] = [];
    const given: ScriptPlan['inputs'] = new Map();
    for (const { name, type: wanted } of this.check(source, new Map()).inputs) {
      const finding = findInput(this.catalog, asset, name, Object.hasOwn(sources, name) ? sources[name] : undefined);
      const bound = await orProblem(finding.then((found) => this.bind(found, wanted, readers)));
      inputs.push({ name, wanted, bound });
      if (typeof bound !== 'string') given.set(name, { type: bound.type, value: bound.value });
    }
    const checked = this.check(source, new Map([...given].map(([name, { type }]) => [name, type])));
    return { inputs, checked, script: { id, source, inputs: given } };
  }

  private async bind(found: Found, wanted: Type, readers: readonly string[]): Promise<Bound> {
    const plain = { series: [], parameters: [] };
    switch (found.kind) {
      case 'series':
        return this.bindSeries(found.id, readers);
      case 'list': {
        const items: Bound[] = [];
        for (const id of found.ids) items.push(await this.bindSeries(id, readers));
        const odd = items.find(({ type }) => printType(type) !== printType(items[0]!.type));
        if (odd) {
          const [a, b] = [items[0]!, odd].map(({ series, type }) => `${quoted(series[0]!)} is a ${printType(type)}`);
          throw new WeirError(`${a}, but ${b}. An array holds one type.`);
        }
        return {
          type: items[0]
            ? types.array(items[0].type)
            : wanted.kind === 'array'
              ? wanted
              : types.array(types.series(types.double)),
          value: { kind: 'list', items: items.map(({ value }) => value) },
          series: found.ids,
          parameters: items.flatMap(({ parameters }) => parameters),
        };
      }
      case 'constant': {
        const type = { number: types.double, string: types.text, boolean: types.bool }[typeof found.value as 'number'];
        return { ...plain, type, value: found };
      }
      case 'expression':
        return { ...plain, ...bindExpression(found.source, wanted) };
    }
  }

  private async bindSeries(id: string, readers: readonly string[]): Promise<Bound> {
    const stored = this.catalog!.stored.get(id);
    if (stored) {
      const type = types.series(stored.kind === 'text' ? types.text : types.double);
      return { type, value: { kind: 'stored', id, holds: stored.kind }, series: [id], parameters: [] };
    }
    const plan = await this.plan(this.catalog!.findParameter(id), readers);
    const [outermost] = readers;
    if (outermost !== undefined && plan.reads.has(outermost)) {
      throw new WeirError(`A parameter cannot read itself: ${quoted(id)} reads ${quoted(outermost)}.`);
    }
    return {
      type: types.series(plan.element),
      value: { kind: 'virtual', script: plan.script },
      series: [id],
      parameters: [plan],
    };
  }

  /** One script often serves a whole fleet, with inputs of the same types. */
  private check(source: string, inputs: Map<string, Type>): Checked {
    const key = JSON.stringify([source, [...inputs].map(([name, type]) => [name, printType(type)])]);
    if (!this.checks.has(key))
      this.checks.set(key, check(source, { inputs, freeNamesAreInputs: true, zone: this.zone.name }));
    return this.checks.get(key)!;
  }
}

export function describeDiagnostic(source: string, { from, message }: Diagnostic): string {
  const { line, column } = lineAndColumn(source, from);
  return `line ${line}, column ${column}: ${message}`;
}

export function firstError({ diagnostics }: Checked): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

/** The plan, or what keeps the script from being a virtual parameter. */
export function asParameter({ inputs, checked, script }: Analysis): ParameterPlan | string {
  const error = firstError(checked);
  if (error) return `${script.id}, ${describeDiagnostic(script.source, error)}`;
  const unbound = inputs.find(({ bound }) => typeof bound === 'string');
  if (unbound) return `${script.id}, input ${quoted(unbound.name)}: ${unbound.bound as string}`;
  const element = parameterElementType(checked.type);
  if (!element) {
    return `${script.id} gives ${printType(checked.type)}. A virtual parameter must give a number, bool, text, word, time or timeDiff, or an option of one.`;
  }

  const bound = new Map(inputs.map((input) => [input.name, input.bound as Bound]));
  const parameters = [...bound.values()].flatMap((input) => input.parameters);
  const levels = 1 + parameters.reduce((most, other) => Math.max(most, other.levels), 0);
  if (levels > MOST_LEVELS) return `${script.id} reads parameters more than ${MOST_LEVELS} deep, which is the limit.`;
  const readsPeriod = checked.inputs.some(
    ({ name, seesHostUntil }) => seesHostUntil && bound.get(name)!.parameters.some((other) => other.isPeriod),
  );
  const typeName = element.kind === 'base' ? element.name : undefined;
  return {
    script,
    element,
    format: typeName === 'bool' || typeName === 'text' ? typeName : 'number',
    isPeriod: checked.implicits.has('until') || readsPeriod,
    reads: new Set([
      ...[...bound.values()].flatMap(({ series }) => series),
      ...parameters.flatMap(({ reads }) => [...reads]),
    ]),
    levels,
  };
}

function unlessProblem(plan: ParameterPlan | string): ParameterPlan {
  if (typeof plan === 'string') throw new WeirError(plan);
  return plan;
}

/** Tried first as the type that the script wants, so that `value:5` can be an int. */
function bindExpression(expression: string, wanted: Type): Pick<Bound, 'type' | 'value'> {
  const id = quoted(`value:${expression}`);
  const alone = check(expression, {});
  const error = firstError(alone);
  if (error) throw new WeirError(`${id}, ${describeDiagnostic(expression, error)}`);
  if (alone.implicits.size > 0)
    throw new WeirError(`${id} changes with ?${[...alone.implicits][0]}. Move that into the script.`);

  const annotated = `let given : ${printType(wanted)} = (${expression}\n) in given`;
  const asWanted = check(annotated, {});
  const [source, { type }] = firstError(asWanted) ? [expression, alone] : [annotated, asWanted];
  return { type, value: { kind: 'expression', script: { id, source, inputs: new Map() } } };
}
