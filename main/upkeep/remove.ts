import { WeirError } from '#core/errors.ts';
import { selectedAssets } from '#core/selectors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { moveSeriesNode } from '#storage/model/move-series.ts';
import { deleteParameter, deleteRule, type Parameter } from '#storage/scripts/parameters.ts';
import { addMove } from '#storage/upkeep/moves.ts';
import { dropBelongings } from '#storage/upkeep/references.ts';
import { settleSeries } from '#storage/upkeep/settle.ts';
import { Catalog } from '../series/catalog.ts';
import { dependentsOf, describeReaders } from './dependents.ts';
import type { Upkept } from './rename.ts';

/** Removes stored series and virtual parameters. The samples stay in the file until their imports are undone. */
export async function removeSeries(
  sql: Sql,
  patterns: string[],
  force: boolean,
): Promise<Upkept & { removed: string[] }> {
  const catalog = await Catalog.read(sql);
  const ids = catalog.select(patterns);
  const what = ids.length <= 3 ? listed(ids.map(quoted)) : counted(ids.length, 'series', 'series');
  const dependents = await dependentsOf(sql, catalog, ids);
  const readers = describeReaders(dependents);
  if (readers !== '' && !force) {
    throw new WeirError(
      `${what} ${ids.length === 1 ? 'is' : 'are'} read by ${readers}. Remove or change those first, or give --force.`,
    );
  }

  for (const id of ids) {
    await dropBelongings(sql, id);
    await moveSeriesNode(sql, id, null);
    const parameter = catalog.parameters.get(id);
    if (!parameter) await addMove(sql, id, null);
    else if (!parameter.rule) await deleteParameter(sql, parameter);
  }
  await settleSeries(sql);
  await removeByRules(sql, new Set(ids));

  const after = await Catalog.read(sql);
  const warnings: string[] = [];
  const gone = dependents.parameters.filter((id) => !after.has(id));
  if (gone.length > 0) warnings.push(`${listed(gone.map(quoted))} went too, for want of an input.`);
  // A rule may find another input, or give way to another method.
  const changed = dependents.parameters.filter((id) => after.has(id) && catalog.findParameter(id).rule);
  if (changed.length > 0) warnings.push(`Check ${listed(changed.map(quoted))}, which read what was removed.`);
  const back = ids.filter((id) => after.has(id));
  if (back.length > 0) warnings.push(`An attachment by role now gives ${listed(back.map(quoted))}.`);
  return { summary: `Removed ${what}`, removed: ids, dependents, warnings };
}

/** A parameter that a rule makes can only go with that rule, so all of the rule's must be named. */
async function removeByRules(sql: Sql, ids: ReadonlySet<string>): Promise<void> {
  const byRule = async (): Promise<Parameter[]> =>
    [...(await Catalog.read(sql)).parameters.values()].filter(({ rule }) => rule !== null);
  for (let made = await byRule(); ; made = await byRule()) {
    const parameter = made.find(({ id }) => ids.has(id));
    if (!parameter) return;
    const rule = parameter.rule!;
    if (made.some((other) => other.rule === rule && !ids.has(other.id))) {
      throw new WeirError(
        `${quoted(parameter.id)} is attached to every asset ${selectedAssets(rule.having)}. Remove it from all of them, as ${quoted(`*/${rule.name}`)}, or attach another script to this one under the same name.`,
      );
    }
    await deleteRule(sql, rule);
  }
}
