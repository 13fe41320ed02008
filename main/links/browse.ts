import { compareNames } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { readLinks } from '#storage/model/links.ts';

/** A link as users name it: by the ids of its asset and series. */
export interface NamedLink {
  asset: string;
  role: string;
  series: string;
}

export async function listLinks(sql: Sql, only: { asset?: string; series?: string }): Promise<NamedLink[]> {
  const hierarchy = await readHierarchy(sql);
  const key = only.asset === undefined ? undefined : hierarchy.find(only.asset).key;
  return (await readLinks(sql, hierarchy))
    .filter((link) => (key ?? link.asset) === link.asset && (only.series ?? link.series) === link.series)
    .map((link) => ({ ...link, asset: hierarchy.withKey(link.asset)!.id }))
    .sort((a, b) => compareNames(a.asset, b.asset) || compareNames(a.role, b.role));
}
