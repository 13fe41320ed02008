import { addTo } from '#core/groups.ts';
import { printType, type Diagnostic } from '#lang/inferno/index.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import type { Catalog } from '../series/catalog.ts';
import { planAll } from './dependents.ts';
import { asParameter, type Analysis } from './plans.ts';

export interface ParameterInfo {
  id: string;
  name: string;
  asset: string | null;
  /** The role by which it came to its asset. Null where it was attached by itself. */
  having: string | null;
  /** The name of its script in the library. */
  script: string;
  /** The sources that were given. Other inputs take the role or property of their name. */
  inputs: Record<string, string>;
  unit: string | null;
  /** Of its values. Null where it has a problem. */
  type: string | null;
  /** It describes a period, from `?now` to `?until`. */
  isPeriod: boolean;
  /** The series that are its inputs, and the parameters that have it as one. */
  reads: string[];
  readBy: string[];
  /** Why it cannot be evaluated, such as an input whose import was undone. */
  problem: string | null;
}

export interface DraftReport {
  type: string;
  diagnostics: Diagnostic[];
  inputs: {
    name: string;
    /** The type that the script would take. */
    wanted: string;
    /** The type of what is bound, or null. */
    type: string | null;
    /** The source that was bound, of the user's or the header's alternatives. Null where it went by its name. */
    source: string | null;
    /** The series that are bound. */
    series: string[];
    problem: string | null;
  }[];
  /** The unit that the script gives its values, which a user's cannot replace. */
  unit: string | null;
  /** What keeps it from being a virtual parameter. */
  problem: string | null;
}

export async function listParameters(catalog: Catalog, on?: Asset): Promise<ParameterInfo[]> {
  const plans = await planAll(catalog);
  const readers = new Map<string, string[]>();
  for (const [id, plan] of plans) {
    for (const input of typeof plan === 'string' ? [] : plan.inputs) {
      addTo(readers, input, id);
    }
  }
  return [...plans].flatMap(([id, plan]): ParameterInfo | [] => {
    const parameter = catalog.findParameter(id);
    if (on && parameter.asset !== on.key) return [];
    const { name, inputs, unit, rule } = parameter;
    const state =
      typeof plan === 'string'
        ? { unit, type: null, isPeriod: false, reads: [], problem: plan }
        : {
            unit: plan.unit,
            type: printType(plan.element),
            isPeriod: plan.isPeriod,
            reads: plan.inputs,
            problem: null,
          };
    const [asset, script] = [catalog.assetOf(parameter)?.id ?? null, catalog.scriptOf(parameter).name];
    return { id, name, asset, having: rule?.having ?? null, script, inputs, readBy: readers.get(id) ?? [], ...state };
  });
}

export function reportOn(analysis: Analysis): DraftReport {
  const plan = asParameter(analysis);
  return {
    type: printType(analysis.checked.type),
    diagnostics: [...analysis.checked.diagnostics],
    inputs: analysis.inputs.map(({ name, wanted, bound }) => ({
      name,
      wanted: printType(wanted),
      ...(typeof bound === 'string'
        ? { type: null, source: null, series: [], problem: bound }
        : { type: printType(bound.type), source: bound.source ?? null, series: bound.series, problem: null }),
    })),
    unit: typeof plan === 'string' ? null : plan.unit,
    problem: typeof plan === 'string' ? plan : null,
  };
}
