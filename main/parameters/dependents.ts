import { WeirError, orProblem } from '#core/errors.ts';
import { compareNames, counted } from '#core/text.ts';
import { Zone } from '#core/time/zone.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Parameter } from '#storage/scripts/parameters.ts';
import { Catalog } from '../series/catalog.ts';
import { Planner } from './planner.ts';
import type { ParameterPlan } from './plans.ts';

/** The plan of every virtual parameter, or why it has none, in the order of their ids. */
export async function planAll(
  catalog: Catalog,
  only: (parameter: Parameter) => boolean = () => true,
): Promise<Map<string, ParameterPlan | string>> {
  // The zone only bears on warnings.
  const planner = new Planner(catalog, Zone.named('UTC'));
  const plans = new Map<string, ParameterPlan | string>();
  for (const parameter of [...catalog.parameters.values()].filter(only).sort((a, b) => compareNames(a.id, b.id))) {
    plans.set(parameter.id, await orProblem(planner.plan(parameter)));
  }
  return plans;
}

/** The virtual parameters that read any of these series, also through other parameters. */
export async function parametersReading(sql: Sql, seriesIds: readonly string[]): Promise<string[]> {
  const plans = [...(await planAll(await Catalog.read(sql)))];
  return plans
    .filter(([, plan]) => typeof plan !== 'string' && seriesIds.some((id) => plan.reads.has(id)))
    .map(([id]) => id);
}

/** Runs `change`, and gives the problem of each parameter that worked before it and does not after it. */
export async function brokenBy(sql: Sql, change: () => Promise<unknown>): Promise<Map<string, string>> {
  const before = await planAll(await Catalog.read(sql));
  await change();
  const broken = new Map<string, string>();
  for (const [id, plan] of await planAll(await Catalog.read(sql))) {
    if (typeof plan === 'string' && typeof before.get(id) === 'object') broken.set(id, plan);
  }
  return broken;
}

/** Runs `change` in the caller's transaction, and fails if it broke a parameter. */
export async function withoutBreaking(sql: Sql, change: () => Promise<unknown>): Promise<void> {
  const broken = await brokenBy(sql, change);
  if (broken.size > 0) throw new BreakageError(broken);
}

export class BreakageError extends WeirError {
  /** The problem of each parameter, by its id. */
  constructor(readonly broken: Map<string, string>) {
    super(
      `Nothing was changed, as that would break ${counted(broken.size, 'virtual parameter')}. ${[...broken.values()][0]}`,
    );
  }
}
