import { addTo } from '#core/groups.ts';
import { compareNames } from '#core/text.ts';
import type { AssetFinder } from '../asset-finder.ts';
import type { ReadTag } from './read-tags.ts';
import { looseKey, ownRole, usualRole } from './words.ts';

/** A word that tags have in the place of `{role}`, and the role that it gives. */
export interface RoleWord {
  word: string;
  /** Empty where its tags are left unlinked. */
  role: string;
  tags: number;
}

/**
 * A word's role is the user's choice, else its usual role, else the word itself. Where an asset has two words for one
 * role, such as RUN and STATUS, the plainer keeps it. A strange word on assets that nothing else speaks of, such as the
 * ATT of ATT_FLAG, gets none, and nor does a number.
 */
export function rolesOfWords(tags: ReadTag[], chosen: Map<string, string>, finder: AssetFinder): RoleWord[] {
  const ownerOf = ({ station = '', asset }: ReadTag): string => `${looseKey(station)}\n${looseKey(asset)}`;
  const tagsByWord = new Map<string, ReadTag[]>();
  const realOwners = new Set<string>();
  for (const tag of tags) {
    addTo(tagsByWord, tag.word, tag);
    if (tag.isPump || usualRole(tag.word) || finder.matches(tag).length > 0) realOwners.add(ownerOf(tag));
    if (tag.station !== undefined) realOwners.add(`\n${looseKey(tag.station)}`);
  }

  const taken = new Set<string>();
  const rank = (word: string): number => (chosen.has(word) ? 0 : plainness(word));
  const words = [...tagsByWord.keys()].sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
  const roles = words.map((word): RoleWord => {
    const owners = tagsByWord.get(word)!.map(ownerOf);
    const usual = usualRole(word);
    const isFree = usual !== undefined && !owners.some((owner) => taken.has(`${owner}\n${usual}`));
    const isMeant = /\p{L}/u.test(word) && (owners.length > 1 || realOwners.has(owners[0]!));
    const role = chosen.get(word)?.trim() ?? (isFree ? usual : isMeant ? ownRole(word) : '');
    for (const owner of owners) taken.add(`${owner}\n${role}`);
    return { word, role, tags: owners.length };
  });
  return roles.sort((a, b) => b.tags - a.tags || compareNames(a.word, b.word));
}

/** 1 for a role's own name, 2 for a word that holds it, such as `Running`, and 3 for any other. */
function plainness(word: string): number {
  const [own, usual] = [ownRole(word), usualRole(word)];
  if (own === usual) return 1;
  return usual !== undefined && own.includes(usual) ? 2 : 3;
}
