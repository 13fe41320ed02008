import { WeirError } from '#core/errors.ts';
import { compareNames, counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { AssetFinder } from './asset-finder.ts';
import { Pattern, type Reading } from './pattern.ts';
import { checkedRole, makeLinks, readLinkable, storedIds, type Linked, type WantedLink } from './plan.ts';

export interface PatternRule {
  pattern: string;
  /** For a pattern without `{role}`. */
  role?: string;
  /** The roles of words that `{role}` finds. Any other word is its own role. */
  roles: [word: string, role: string][];
  create: boolean;
}

/** Links the stored series that fit a pattern. Nothing is guessed: ids are exact, and roles are as written. */
export async function linkByPattern(sql: Sql, rule: PatternRule): Promise<Linked> {
  const pattern = checkedPattern(rule);
  const roles = new Map(rule.roles);
  const state = await readLinkable(sql);
  const finder = new AssetFinder(state.hierarchy, false);

  const wanted: WantedLink[] = [];
  const unmatched: string[] = [];
  const missing = new Set<string>();
  const unusedWords = new Set(roles.keys());
  for (const series of storedIds(state).sort(compareNames)) {
    const reading = chooseReading(pattern.read(series), roles, finder);
    if (!reading) {
      unmatched.push(series);
      continue;
    }
    const word = reading.word ?? rule.role!;
    unusedWords.delete(word);
    const target = targetOf(series, reading, finder);
    if (target.missing.length > 0 && !rule.create) {
      unmatched.push(series);
      missing.add(target.id);
    } else {
      wanted.push({ target, role: checkedRole(roles.get(word) ?? word), series });
    }
  }

  const result = await makeLinks(sql, state, wanted, unmatched);
  if (wanted.length + missing.size === 0) result.warnings.push(`No series fits ${quoted(pattern.text)}.`);
  if (missing.size > 0) {
    result.warnings.push(
      `The project lacks ${counted(missing.size, 'asset')}: ${listed([...missing].map(quoted))}. --create makes what is missing.`,
    );
  }
  if (unusedWords.size > 0) {
    result.warnings.push(`No series has ${listed([...unusedWords].map(quoted))} where the pattern has {role}.`);
  }
  return result;
}

function checkedPattern({ pattern: text, role }: PatternRule): Pattern {
  const pattern = new Pattern(text);
  if (pattern.hasRole === (role === undefined)) return pattern;
  const remedy = pattern.hasRole
    ? 'has {role}, so leave --role out'
    : 'has no {role}. Write that in it, or give --role';
  throw new WeirError(`The pattern ${quoted(text)} ${remedy}.`, 'usage');
}

/** The first reading, unless another has a word that the user named, or the same word and an asset that exists. */
function chooseReading(readings: Reading[], roles: Map<string, string>, finder: AssetFinder): Reading | undefined {
  const first = readings.findLast(({ word }) => word !== undefined && roles.has(word)) ?? readings[0];
  const sameWord = readings.filter(({ word }) => word === first?.word);
  return sameWord.find((reading) => finder.matches(reading).length > 0) ?? sameWord[0];
}

function targetOf(series: string, reading: Reading, finder: AssetFinder): WantedLink['target'] {
  const ids = finder.matches(reading).map((asset) => quoted(asset.id));
  if (ids.length <= 1) return finder.target(reading);
  throw new WeirError(`${quoted(series)} fits each of ${listed(ids)}. Rename one of them, or link it by --asset.`);
}
