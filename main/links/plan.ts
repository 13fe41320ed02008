import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy, writeAssets } from '#storage/model/assets.ts';
import type { Hierarchy } from '#storage/model/hierarchy.ts';
import { readLinks, readSeriesIds, roleKey, writeLinks, type Link } from '#storage/model/links.ts';
import type { Target } from './asset-finder.ts';
import { USUAL_ROLES, looseKey } from './tags/words.ts';

/** A link as users name it: by the ids of its asset and series. */
export interface NamedLink {
  asset: string;
  role: string;
  series: string;
}

/** What there is to link, and what is linked. */
export interface Linkable {
  hierarchy: Hierarchy;
  series: ReadonlyMap<string, 'stored' | 'virtual'>;
  links: Link[];
}

export interface WantedLink {
  target: Target;
  role: string;
  series: string;
}

/** A series that was not linked, and why. */
export interface Skipped {
  series: string;
  reason: string;
}

export interface Linked {
  summary: string;
  /** How many links there are now as asked, counting those that were there already. */
  linked: number;
  /** The ids of the series that were not linked. */
  unmatched: string[];
  links: NamedLink[];
  /** The ids of the assets that were made. */
  created: string[];
  warnings: string[];
}

export async function readLinkable(sql: Sql): Promise<Linkable> {
  const hierarchy = await readHierarchy(sql);
  return { hierarchy, series: await readSeriesIds(sql, hierarchy), links: await readLinks(sql, hierarchy) };
}

export function storedIds({ series }: Linkable): string[] {
  return [...series.keys()].filter((id) => series.get(id) === 'stored');
}

/** One text for the role that a wanted link would fill. */
export function slotOf({ target, role }: WantedLink): string {
  return JSON.stringify([target.id, role]);
}

export function checkedRole(text: string): string {
  if (text.trim() === '') throw new WeirError('A role cannot be empty. Name one, such as run or level.');
  return text.trim();
}

/** Makes the links, and the assets that they need. Every way of linking ends here. */
export async function makeLinks(sql: Sql, state: Linkable, wanted: WantedLink[], unmatched: string[]): Promise<Linked> {
  const distinct = withoutRepeats(wanted);
  const created = [...new Map(distinct.flatMap(({ target }) => target.missing).map((one) => [one.id, one])).values()];
  const hierarchy = created.length > 0 ? await writeAssets(sql, created) : state.hierarchy;
  const links = distinct.map(({ target, role, series }) => ({ asset: hierarchy.find(target.id).key, role, series }));
  await writeLinks(sql, hierarchy, links);

  const named = distinct.map(({ target, role, series }) => ({ asset: target.id, role, series }));
  const earlier = new Map(state.links.map((link) => [roleKey(link), link.series]));
  const replaced = links.flatMap((link, index) => {
    const before = earlier.get(roleKey(link)) ?? link.series;
    if (before === link.series) return [];
    return `${quoted(link.series)} replaces ${quoted(before)} as ${quoted(link.role)} of ${quoted(named[index]!.asset)}`;
  });
  return {
    summary: summaryOf(named, created.length),
    linked: links.length,
    unmatched: [...new Set(unmatched)],
    links: named,
    created: created.map(({ id }) => id),
    warnings: [...(replaced.length > 0 ? [`${listed(replaced, 3)}.`] : []), ...misspeltRoles(named)],
  };
}

function misspeltRoles(links: NamedLink[]): string[] {
  return [...new Set(links.map((link) => link.role))].flatMap((role) => {
    const usual = looseKey(role.normalize('NFKC'));
    if (usual === role || !USUAL_ROLES.includes(usual)) return [];
    return `The role ${quoted(role)} is kept as it is written, so a script that asks for ${quoted(usual)} will not find it.`;
  });
}

function withoutRepeats(wanted: WantedLink[]): WantedLink[] {
  const bySlot = new Map<string, WantedLink>();
  for (const link of wanted) {
    const rival = bySlot.get(slotOf(link)) ?? link;
    if (rival.series !== link.series) {
      throw new WeirError(
        `${quoted(rival.series)} and ${quoted(link.series)} would both be ${quoted(link.role)} of ${quoted(link.target.id)}. A role takes one series, so give one of them another role.`,
      );
    }
    bySlot.set(slotOf(link), link);
  }
  return [...bySlot.values()];
}

function summaryOf(links: NamedLink[], created: number): string {
  const [first] = links;
  const what =
    first && links.length === 1
      ? `Linked ${quoted(first.series)} to ${quoted(first.asset)} as ${quoted(first.role)}`
      : `Made ${counted(links.length, 'link')}`;
  return created > 0 ? `${what}, with ${counted(created, 'new asset')}` : what;
}
