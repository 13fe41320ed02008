import { WeirError, orProblem } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import type { InputHeader, ScriptInput, Type } from '#lang/inferno/index.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import type { ViewReference } from '#storage/model/schema/types.ts';
import { viewIn, type Parameter } from '#storage/scripts/parameters.ts';
import type { Draft } from '../api/fields.ts';
import type { ScriptPlan } from '../evaluation/protocol.ts';
import type { Catalog } from '../series/catalog.ts';
import { asWanted, bindExpression, bindList, bindProperty, bindStored, bindVirtual } from './binding.ts';
import { checkOnce, headerOnce } from './checks.ts';
import {
  asParameter,
  inputsHidingPrelude,
  type Analysis,
  type Bound,
  type Input,
  type ParameterPlan,
} from './plans.ts';
import { alternativesIn, findInput, type Found } from './sources.ts';

/** How the problem of a parameter on a cycle starts. */
export const READS_ITSELF = 'A parameter cannot read itself';

/** Where a script is to run. `readers` are the parameters that wait for it, the outermost first. */
interface Place {
  asset: Asset | undefined;
  /** Whose names its properties go by. */
  view?: ViewReference;
  sources: Record<string, string>;
  readers: readonly string[];
}

/** Finds the inputs of scripts in one state of a project, and checks their types and units. */
export class Planner {
  private readonly plans = new Map<string, ParameterPlan | string>();

  constructor(
    private readonly catalog: Catalog | undefined,
    private readonly zone: Zone,
  ) {}

  async plan(parameter: Parameter, readers: readonly string[] = []): Promise<ParameterPlan> {
    const { id, inputs: sources, unit } = parameter;
    if (readers.includes(id)) {
      throw new WeirError(
        `${READS_ITSELF}: ${[...readers.slice(readers.indexOf(id)), id].map(quoted).join(' reads ')}.`,
      );
    }
    if (!this.plans.has(id)) {
      const catalog = this.catalog!;
      const place = {
        asset: catalog.assetOf(parameter),
        view: viewIn(parameter.rule?.having),
        sources,
        readers: [...readers, id],
      };
      this.plans.set(id, asParameter(await this.analyse(id, catalog.scriptOf(parameter).source, place), unit));
    }
    return unlessProblem(this.plans.get(id)!);
  }

  async planDraft(draft: Draft): Promise<ParameterPlan> {
    return unlessProblem(asParameter(await this.analyseDraft(draft)));
  }

  analyseDraft({ source, asset, inputs, replaces }: Draft): Promise<Analysis> {
    return this.analyse('The script', source, {
      asset: typeof asset === 'string' ? this.catalog?.hierarchy.find(asset) : undefined,
      view: viewIn(replaces === undefined ? undefined : this.catalog?.parameters.get(replaces)?.rule?.having),
      sources: inputs,
      readers: replaces === undefined ? [] : [replaces],
    });
  }

  private async analyse(id: string, source: string, place: Place): Promise<Analysis> {
    const header = headerOnce(source);
    const inputs: Input[] = [];
    const given: ScriptPlan['inputs'] = new Map();
    const hiding = inputsHidingPrelude(place.sources);
    for (const input of checkOnce(source, hiding, this.zone.name).inputs) {
      const bound = await this.bindInput(input, header.inputs.get(input.name) ?? {}, place);
      inputs.push({ name: input.name, wanted: input.type, bound });
      if (typeof bound !== 'string') given.set(input.name, { type: bound.type, value: bound.value });
    }
    const known = [...given].map(([name, { type }]) => [name, type] as const);
    const checked = checkOnce(source, new Map([...hiding, ...known]), this.zone.name);
    return { inputs, header, checked, script: { id, source, inputs: given } };
  }

  /** Where no alternative can be bound, the problem is that of the first. */
  private async bindInput({ name, type }: ScriptInput, declared: InputHeader, place: Place): Promise<Bound | string> {
    const isChosen = Object.hasOwn(place.sources, name);
    const source = isChosen ? place.sources[name] : declared.source;
    let problem: string | undefined;
    for (const alternative of source === undefined ? [undefined] : alternativesIn(source)) {
      const binding = findInput(this.catalog, place.asset, name, alternative, place.view).then((found) => {
        // The script's own default value is in the script's own unit.
        const unit = found.kind === 'expression' && !isChosen ? undefined : declared.unit;
        return this.bind(found, type, unit, place.readers);
      });
      const bound = await orProblem(binding);
      if (typeof bound !== 'string') return { ...bound, source: alternative };
      problem ??= bound;
    }
    return problem!;
  }

  private async bind(found: Found, wanted: Type, unit: string | undefined, readers: readonly string[]): Promise<Bound> {
    switch (found.kind) {
      case 'series':
        return this.bindSeries(found.id, unit, readers);
      case 'list': {
        const items: Bound[] = [];
        for (const id of found.ids) items.push(await this.bindSeries(id, unit, readers));
        return bindList(items, wanted, found.note);
      }
      case 'property':
        return bindProperty(asWanted(found, wanted), unit);
      case 'expression':
        return bindExpression(found, wanted, unit);
    }
  }

  private async bindSeries(id: string, unit: string | undefined, readers: readonly string[]): Promise<Bound> {
    const stored = this.catalog!.stored.get(id);
    if (stored) return bindStored(stored, unit);
    const plan = await this.plan(this.catalog!.findParameter(id), readers);
    // A plan that was made earlier has not been checked against a draft that would replace one of its inputs.
    const [outermost] = readers;
    if (outermost !== undefined && plan.reads.has(outermost)) {
      throw new WeirError(`${READS_ITSELF}: ${quoted(id)} reads ${quoted(outermost)}.`);
    }
    return bindVirtual(id, plan, unit);
  }
}

function unlessProblem(plan: ParameterPlan | string): ParameterPlan {
  if (typeof plan === 'string') throw new WeirError(plan);
  return plan;
}
