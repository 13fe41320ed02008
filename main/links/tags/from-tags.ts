import { WeirError } from '#core/errors.ts';
import { compareNames, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import { readFilledRoles, roleKey } from '#storage/model/links.ts';
import { idFault } from '#storage/model/nodes.ts';
import { outlineOf, type OutlineRow } from '../../assets/outline.ts';
import { AssetFinder } from '../asset-finder.ts';
import { Pattern } from '../pattern.ts';
import { makeLinks, readLinkable, slotOf, storedIds, type Linked, type Skipped, type WantedLink } from '../plan.ts';
import { readTags, type ReadTag } from './read-tags.ts';
import { rolesOfWords, type RoleWord } from './roles.ts';
import { suggestPatterns } from './suggest.ts';

export interface TagChoices {
  /** By default, those that Weir suggests. */
  patterns?: string[];
  /** The user's roles for words. An empty role leaves that word's tags unlinked. */
  roles: [word: string, role: string][];
  create: boolean;
}

export interface LinkedTags extends Linked {
  /** How many stored series had no link. */
  tags: number;
  patterns: { pattern: string; tags: number; example: string | null }[];
  words: RoleWord[];
  skipped: Skipped[];
  /** The assets that get links, in their places. */
  outline: OutlineRow[];
}

/** Gives the stored series that have no link their stations, pumps and roles. It replaces no link, and moves no asset. */
export async function linkFromTags(sql: Sql, choices: TagChoices): Promise<LinkedTags> {
  const state = await readLinkable(sql);
  const linked = new Set(state.links.map((link) => link.series));
  const tags = storedIds(state)
    .filter((id) => !linked.has(id))
    .sort(compareNames);
  const finder = new AssetFinder(state.hierarchy, true);
  const isAsset = (asset: string): boolean => finder.matches({ asset }).length > 0;
  const patterns = (choices.patterns ?? suggestPatterns(tags, isAsset)).map(checkedPattern);
  const read = readTags(tags, patterns, finder);
  const words = rolesOfWords([...read.values()], new Map(choices.roles), finder);
  const roles = new Map(words.map(({ word, role }) => [word, role]));

  const filled = await readFilledRoles(sql, state.hierarchy);
  const wanted = new Map<string, WantedLink>();
  /** Takes the link on, or says why not. */
  const place = (series: string, tag: ReadTag | undefined): string | undefined => {
    if (!tag) return 'It fits no pattern.';
    const role = roles.get(tag.word)!;
    if (role === '') return `${quoted(tag.word)} has no role.`;
    const matches = finder.matches(tag);
    if (matches.length > 1) return `It fits each of ${listed(matches.map(({ id }) => quoted(id)).sort())}.`;
    const link = { target: finder.target(tag), role, series };
    const { id, missing } = link.target;
    if (missing.length > 0 && !choices.create) return `There is no asset ${quoted(id)}.`;
    const holder =
      wanted.get(slotOf(link))?.series ?? (matches[0] && filled.get(roleKey({ asset: matches[0].key, role })));
    if (holder !== undefined) return `${quoted(id)} has ${quoted(holder)} as ${quoted(role)}.`;
    const fault = missing.length > 0 ? idFault(id) : undefined;
    if (!fault) wanted.set(slotOf(link), link);
    return fault;
  };
  const skipped = tags.flatMap((series) => {
    const reason = place(series, read.get(series));
    return reason === undefined ? [] : { series, reason };
  });

  const unmatched = skipped.map(({ series }) => series);
  const result = await makeLinks(sql, state, [...wanted.values()], unmatched);
  const left = new Set(unmatched);
  const assets = result.links.map((link) => link.asset);
  return {
    ...result,
    outline: outlineOf(assets, state.hierarchy, await readHierarchy(sql)),
    tags: tags.length,
    patterns: patterns.map((pattern) => {
      const fitting = tags.filter((series) => read.get(series)?.pattern === pattern);
      const example = fitting.find((series) => !left.has(series)) ?? fitting[0] ?? null;
      return { pattern: pattern.text, tags: fitting.length, example };
    }),
    words,
    skipped,
  };
}

function checkedPattern(text: string): Pattern {
  const pattern = new Pattern(text);
  if (!pattern.hasRole) throw new WeirError(`The pattern ${quoted(text)} has no {role}. Write that in it.`, 'usage');
  return pattern;
}
