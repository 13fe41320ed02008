import { compareNames } from '#core/text.ts';
import { Pattern } from '../pattern.ts';
import { isFiller, isPumpWord, isWordStart, usualRole } from './words.ts';

/** A tag's pattern, and the text that stood where it begins with `{station}` or `{asset}`. */
interface Shape {
  pattern: string;
  head?: string;
}

/** A place where a tag can be parted: `separator`, which may be empty, lies between `before` and `after`. */
interface Cut {
  before: string;
  separator: string;
  after: string;
}

const MOST_PATTERNS = 12;
const LONGEST_TAG = 255;

/** The patterns that these tags seem to follow, the commonest first. */
export function suggestPatterns(tags: readonly string[], isAsset: (text: string) => boolean): string[] {
  const plausible = tags.filter((tag) => tag.length <= LONGEST_TAG);
  const ofPumps = plausible.map(pumpShape);
  const stations = new Set(ofPumps.map((shape) => shape?.head));
  const isKnown = (text: string): boolean => stations.has(text) || isAsset(text);
  const shapes = plausible.flatMap((tag, index) => ofPumps[index] ?? plainShape(tag, stations, isKnown) ?? []);

  const folder = sharedFolder(shapes.flatMap(({ head }) => head ?? []));
  const keepsFolder = shapes.some(({ head }) => head !== undefined && isAsset(head));
  const counts = new Map<string, number>();
  for (const { pattern, head } of shapes) {
    const whole = head === undefined || keepsFolder ? pattern : folder + pattern;
    counts.set(whole, (counts.get(whole) ?? 0) + 1);
  }
  return [...counts]
    .sort(([a, countA], [b, countB]) => countB - countA || compareNames(a, b))
    .slice(0, MOST_PATTERNS)
    .map(([pattern]) => pattern);
}

/** The usual role that a tag names, if it names one. */
export function likelyRole(tag: string): string | undefined {
  const [pattern] = suggestPatterns([tag], () => false);
  const words = pattern === undefined ? [] : new Pattern(pattern).read(tag).map(({ word }) => word!);
  return [tag, ...words].map(usualRole).findLast(Boolean);
}

/** The shape of a tag that names a pump, which anchors the rest. */
function pumpShape(tag: string): Shape | undefined {
  const cuts = cutsOf(tag);
  const starts = [{ before: '', separator: '', after: tag }, ...cuts];
  const ends = [{ before: tag, separator: '', after: '' }, ...cuts.toReversed()];
  for (const start of starts.toReversed()) {
    const from = tag.length - start.after.length;
    const end = ends.find(({ before }) => isPumpWord(before.slice(from)));
    if (end) return shapeAround(start, end);
  }
  return undefined;
}

function shapeAround(start: Cut, end: Cut): Shape | undefined {
  const pump = `${start.separator}{pump}${end.separator}`;
  const { before } = start;
  const { after } = end;
  if (after !== '' && !isFiller(after)) {
    if (before === '') return { pattern: `${pump}{role}` };
    if (usualRole(before) && !usualRole(after)) return { pattern: `{role}${pump}{station}` };
    return { pattern: `{station}${pump}{role}`, head: before };
  }
  if (before === '') return undefined;
  const cuts = cutsOf(before);
  const cut = cuts.find((other) => usualRole(other.after)) ?? cuts.findLast((other) => other.separator !== '');
  if (usualRole(before)) return { pattern: `{role}${pump}${after}` };
  return cut && { pattern: `{station}${cut.separator}{role}${pump}${after}`, head: cut.before };
}

function plainShape(
  tag: string,
  stations: ReadonlySet<string | undefined>,
  isKnown: (text: string) => boolean,
): Shape | undefined {
  if (usualRole(tag)) return undefined;
  const cuts = cutsOf(tag);
  // Without a separator, `FlowPump` could be a plain word as well as an asset and a role.
  const isClear = (cut: Cut, owner: string): boolean => cut.separator !== '' || /\d$/.test(owner);
  const roleLast =
    cuts.findLast((cut) => isKnown(cut.before) && isClear(cut, cut.before)) ??
    cuts.find((cut) => usualRole(cut.after) && isClear(cut, cut.before));
  if (roleLast) {
    const field = stations.size > 1 || !stations.has(undefined) ? '{station}' : '{asset}';
    return { pattern: `${field}${roleLast.separator}{role}`, head: roleLast.before };
  }
  const roleFirst = cuts.findLast((cut) => (usualRole(cut.before) || isKnown(cut.after)) && isClear(cut, cut.after));
  return roleFirst && /\d/.test(roleFirst.after) ? { pattern: `{role}${roleFirst.separator}{asset}` } : undefined;
}

/** From left to right. */
function cutsOf(tag: string): Cut[] {
  const cuts: Cut[] = [];
  for (let at = 1; at < tag.length; at++) {
    const separator = /^[ _.:/\\|-]*/.exec(tag.slice(at))![0];
    const after = tag.slice(at + separator.length);
    if (after !== '' && (separator !== '' || isWordStart(tag, at))) {
      cuts.push({ before: tag.slice(0, at), separator, after });
    }
    at += separator.length;
  }
  return cuts;
}

/** A path that every station's text begins with, such as `Plant/`. It is no part of their names. */
function sharedFolder(heads: readonly string[]): string {
  let folder = heads[0] ?? '';
  for (const head of heads) while (!head.startsWith(folder)) folder = folder.slice(0, -1);
  return /^[^{}*]*[./\\:\]]/.exec(folder)?.[0] ?? '';
}
