import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { deleteParameter, deleteRule, readRules, type Rule } from '#storage/scripts/parameters.ts';
import { Catalog } from '../series/catalog.ts';
import { withoutBreaking } from './dependents.ts';

export async function removeParameter(sql: Sql, id: string): Promise<void> {
  const parameter = (await Catalog.read(sql)).findParameter(id);
  const { rule } = parameter;
  if (rule) {
    throw new WeirError(
      `${quoted(id)} is attached to every asset having ${quoted(rule.having)}. Remove it from all of them, or attach another script to this one under the same name.`,
    );
  }
  await withoutBreaking(sql, () => deleteParameter(sql, parameter));
}

export function removeRule(sql: Sql, rule: Pick<Rule, 'name' | 'having'>): Promise<void> {
  return withoutBreaking(sql, async () => {
    if (await deleteRule(sql, rule)) return;
    const others = (await readRules(sql)).filter(({ name }) => name === rule.name).map(({ having }) => quoted(having));
    const remedy =
      others.length > 0 ? `It is attached to those having ${listed(others)}.` : '"weir parameters" lists what is.';
    throw new WeirError(`${quoted(rule.name)} is not attached to the assets having ${quoted(rule.having)}. ${remedy}`);
  });
}
