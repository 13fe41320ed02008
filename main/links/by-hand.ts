import { WeirError } from '#core/errors.ts';
import { counted, didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readLooseLinks, removeLinks, removeLooseLinks } from '#storage/model/links.ts';
import { AssetFinder } from './asset-finder.ts';
import { checkedRole, makeLinks, readLinkable, type Linked, type NamedLink } from './plan.ts';

export async function linkOne(sql: Sql, { asset, role, series }: NamedLink, create: boolean): Promise<Linked> {
  const state = await readLinkable(sql);
  if (!state.series.has(series)) {
    const remedy = didYouMean(series, state.series.keys()) || ' "weir series" lists them.';
    throw new WeirError(`There is no series ${quoted(series)}.${remedy}`);
  }
  const id = create ? asset : state.hierarchy.find(asset).id;
  const target = new AssetFinder(state.hierarchy, false).target({ asset: id });
  return makeLinks(sql, state, [{ target, role: checkedRole(role), series }], []);
}

/** Takes away the links that agree with all that is given. */
export async function unlink(sql: Sql, which: Partial<NamedLink>): Promise<{ summary: string; unlinked: number }> {
  if (which.series === undefined && (which.asset === undefined || which.role === undefined)) {
    throw new WeirError('Say which link to take away: give --asset and --role, or --series.', 'usage');
  }
  const { hierarchy, links } = await readLinkable(sql);
  const asset = which.asset === undefined ? undefined : hierarchy.find(which.asset);
  const ofAsset = [...links, ...(await readLooseLinks(sql, hierarchy))].filter(
    (link) => (asset?.key ?? link.asset) === link.asset,
  );
  const chosen = ofAsset.filter(
    ({ role, series }) => (which.role ?? role) === role && (which.series ?? series) === series,
  );
  const [first] = chosen;
  if (!first) {
    const what = [
      which.series === undefined ? '' : ` of ${quoted(which.series)}`,
      asset ? ` to ${quoted(asset.id)}` : '',
      which.role === undefined ? '' : ` as ${quoted(which.role)}`,
    ];
    throw new WeirError(`There is no link${what.join('')}. "weir links" lists them.`);
  }
  await removeLinks(
    sql,
    chosen.filter((link) => link.role !== null),
  );
  await removeLooseLinks(
    sql,
    chosen.filter((link) => link.role === null),
  );
  const from = chosen.length === 1 ? quoted(hierarchy.withKey(first.asset)!.id) : counted(chosen.length, 'role');
  return { summary: `Unlinked ${quoted(first.series)} from ${from}`, unlinked: chosen.length };
}
