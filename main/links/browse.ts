import { compareNames } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { readLinks, readLooseLinks } from '#storage/model/links.ts';
import { readLinkable, type NamedLink } from './plan.ts';
import { likelyRole } from './tags/suggest.ts';
import { USUAL_ROLES } from './tags/words.ts';

export interface LinkChoices {
  series: { id: string; virtual: boolean; linked: boolean; likelyRole: string | null }[];
  roles: string[];
}

/** A link that a module made has no role until the user gives it one. */
export type ListedLink = Omit<NamedLink, 'role'> & { role: string | null };

export async function listLinks(sql: Sql, only: { asset?: string; series?: string }): Promise<ListedLink[]> {
  const hierarchy = await readHierarchy(sql);
  const key = only.asset === undefined ? undefined : hierarchy.find(only.asset).key;
  return [...(await readLinks(sql, hierarchy)), ...(await readLooseLinks(sql, hierarchy))]
    .filter((link) => (key ?? link.asset) === link.asset && (only.series ?? link.series) === link.series)
    .map((link) => ({ ...link, asset: hierarchy.withKey(link.asset)!.id }))
    .sort(
      (a, b) =>
        compareNames(a.asset, b.asset) ||
        Number(a.role === null) - Number(b.role === null) ||
        compareNames(a.role ?? a.series, b.role ?? b.series),
    );
}

export async function linkChoices(sql: Sql): Promise<LinkChoices> {
  const { series, links } = await readLinkable(sql);
  const linked = new Set(links.map((link) => link.series));
  return {
    series: [...series.keys()].sort(compareNames).map((id) => ({
      id,
      virtual: series.get(id) === 'virtual',
      linked: linked.has(id),
      likelyRole: likelyRole(id) ?? null,
    })),
    roles: [...new Set([...USUAL_ROLES, ...links.map((link) => link.role).sort(compareNames)])],
  };
}
