import { WeirError } from '#core/errors.ts';
import { selectedAssets } from '#core/selectors.ts';
import { listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { moveSeriesNode } from '#storage/model/move-series.ts';
import { renameLimits } from '#storage/fleet/limits.ts';
import { deleteParameter, parameterId, writeParameter, type Parameter } from '#storage/scripts/parameters.ts';
import { addMove } from '#storage/upkeep/moves.ts';
import { dropBelongings, redirectReferences } from '#storage/upkeep/references.ts';
import { settleSeries } from '#storage/upkeep/settle.ts';
import { planAll } from '../parameters/dependents.ts';
import { followRenamedParameter } from '../reports/definitions.ts';
import { Catalog } from '../series/catalog.ts';
import { dependentsOf, type Dependents } from './dependents.ts';

export interface Upkept {
  summary: string;
  dependents: Dependents;
  warnings: string[];
}

export async function renameSeries(sql: Sql, from: string, to: string): Promise<Upkept> {
  const catalog = await Catalog.read(sql);
  if (!catalog.has(from)) throw catalog.noSuchSeries(from);
  if (from === to) throw new WeirError(`${quoted(from)} has that id already. Give another.`);
  if (catalog.has(to)) {
    const canMerge = catalog.stored.has(from) && catalog.stored.has(to);
    throw new WeirError(
      `There is a series ${quoted(to)} already. Choose another id${canMerge ? ', or join the two with "weir merge"' : ''}.`,
    );
  }
  const dependents = await dependentsOf(sql, catalog, [from]);
  const warnings: string[] = [];
  // They were for another series' samples, and would change these.
  const leftOver = await dropBelongings(sql, to);
  if (leftOver.length > 0) warnings.push(`An earlier ${quoted(to)} had left ${listed(leftOver)}, now removed.`);
  const current = catalog.formerIds.get(to);
  if (current !== undefined && current !== from) {
    warnings.push(`${quoted(to)} was an earlier id of ${quoted(current)}. Later imports of it no longer go there.`);
  }

  await redirectReferences(sql, from, to);
  const parameter = catalog.parameters.get(from);
  if (parameter) await renameParameter(sql, catalog, parameter, to, dependents.parameters);
  else await moveSamples(sql, from, to);
  return { summary: `Renamed ${quoted(from)} to ${quoted(to)}`, dependents, warnings };
}

export async function moveSamples(sql: Sql, from: string, to: string): Promise<void> {
  await moveSeriesNode(sql, from, to);
  await addMove(sql, from, to);
  await settleSeries(sql);
}

async function renameParameter(
  sql: Sql,
  catalog: Catalog,
  parameter: Parameter,
  to: string,
  readers: string[],
): Promise<void> {
  const { id, rule, asset } = parameter;
  if (rule) {
    throw new WeirError(
      `${quoted(id)} is attached to every asset ${selectedAssets(rule.having)}. Attach its script under the new name, and detach this one.`,
    );
  }
  const prefix = parameterId(catalog.assetOf(parameter), '');
  const name = to.slice(prefix.length);
  if (!to.startsWith(prefix) || name === '' || name.includes('/')) {
    throw new WeirError(`The new id of ${quoted(id)} must be ${prefix}NAME, with no other "/" in it.`);
  }
  if (catalog.links.some((link) => link.asset === asset && link.role === name)) {
    throw new WeirError(`Its asset has a series with the role ${quoted(name)}. Choose another name.`);
  }
  const before = await planAll(catalog);
  await deleteParameter(sql, parameter);
  await writeParameter(sql, { ...parameter, name });
  if (asset !== null) await renameLimits(sql, asset, parameter.name, name);

  const renamed = await Catalog.read(sql);
  if (asset !== null) await followRenamedParameter(sql, renamed, catalog.assetOf(parameter)!, parameter.name, name);

  const after = await planAll(renamed);
  const lost = readers.filter((reader) => {
    const plan = after.get(reader);
    return typeof before.get(reader) === 'object' && (typeof plan !== 'object' || !plan.reads.has(to));
  });
  if (lost.length > 0) {
    throw new WeirError(
      `${listed(lost.map(quoted))} would no longer find ${quoted(id)}, as its name is its role. Give that input the id as its source first.`,
    );
  }
}
