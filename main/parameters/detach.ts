import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { deleteParameter, deleteRule, readRules } from '#storage/scripts/parameters.ts';
import { Catalog } from '../series/catalog.ts';
import { havingOf, type Attachment } from './attach.ts';
import { selectedAssets } from '#core/selectors.ts';
import { withoutBreaking } from './dependents.ts';

export async function removeParameter(sql: Sql, id: string): Promise<void> {
  const parameter = (await Catalog.read(sql)).findParameter(id);
  const { rule } = parameter;
  if (rule) {
    throw new WeirError(
      `${quoted(id)} is attached to every asset ${selectedAssets(rule.having)}. Remove it from all of them, or attach another script to this one under the same name.`,
    );
  }
  await withoutBreaking(sql, () => deleteParameter(sql, parameter));
}

export async function removeRule(sql: Sql, which: Pick<Attachment, 'name' | 'having' | 'view'>): Promise<void> {
  const rule = { name: which.name, having: (await havingOf(sql, which)) ?? '' };
  return withoutBreaking(sql, async () => {
    if (await deleteRule(sql, rule)) return;
    const others = (await readRules(sql))
      .filter(({ name }) => name === rule.name)
      .map(({ having }) => selectedAssets(having));
    const remedy =
      others.length > 0 ? `It is attached to those ${listed(others)}.` : '"weir parameters" lists what is.';
    throw new WeirError(`${quoted(rule.name)} is not attached to the assets ${selectedAssets(rule.having)}. ${remedy}`);
  });
}
