import { WeirError } from '#core/errors.ts';
import { overlaps } from '#core/spans.ts';
import { counted, quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { conversion, isSameUnit } from '#core/units.ts';
import type { Sql } from '#storage/database/sql.ts';
import { compareOverlap, type Overlap } from '#storage/series/overlap.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import { redirectReferences } from '#storage/upkeep/references.ts';
import { Catalog } from '../series/catalog.ts';
import { dependentsOf } from './dependents.ts';
import { changesOfKnownTime, historyOf } from './known-time.ts';
import { moveSamples, type Upkept } from './rename.ts';

/** Joins the history of `from` to that of `to`, which wins at an instant that both hold. */
export async function mergeSeries(sql: Sql, zone: Zone, from: string, to: string): Promise<Upkept & Overlap> {
  const catalog = await Catalog.read(sql);
  const [old, kept] = [
    storedIn(catalog, from),
    storedIn(catalog, to, ' To give a series a new id, use "weir rename".'),
  ];
  if (old === kept) throw new WeirError(`${quoted(from)} cannot be merged with itself. Name two series.`);
  refuseUnlike(old, kept);
  const dependents = await dependentsOf(sql, catalog, [from]);
  const overlap = await compareOverlap(sql, old.key, kept.key);
  const histories = [await historyOf(catalog, from), await historyOf(catalog, to)];

  await redirectReferences(sql, from, to);
  await moveSamples(sql, from, to);

  const merged = await Catalog.read(sql);
  for (const correction of merged.corrections) {
    const before = catalog.corrections.find(({ id }) => id === correction.id)!;
    const fill = await merged.corrected.fillOf(correction);
    if (typeof fill !== 'string' || typeof (await catalog.corrected.fillOf(before)) === 'string') continue;
    throw new WeirError(`Correction ${correction.id} would no longer work, so remove it first. ${fill}`);
  }
  const warnings = [
    ...(overlap.differing > 0
      ? [`The two differ at ${counted(overlap.differing, 'instant')}, where the values of ${quoted(to)} stand.`]
      : []),
    ...[old, kept].flatMap((series) => changesOfReading(series, merged.stored.get(to)!)),
    ...changesOfKnownTime(histories, await historyOf(merged, to), zone),
    ...correctionsReaching(catalog, old, kept),
    ...correctionsReaching(catalog, kept, old),
  ];
  if (kept.rollover !== null || merged.links.some(({ series, role }) => series === to && role === 'counter')) {
    warnings.push('If these are two meters, the step between their readings counts as growth. Scale it by 0.');
  }
  return { summary: `Merged ${quoted(from)} into ${quoted(to)}`, dependents, warnings, ...overlap };
}

function storedIn(catalog: Catalog, id: string, remedy = ''): StoredSeries {
  const series = catalog.stored.get(id);
  if (series) return series;
  if (!catalog.has(id)) throw new WeirError(catalog.noSuchSeries(id).message + remedy);
  throw new WeirError(`${quoted(id)} is a virtual parameter, and has no history to merge. Name two stored series.`);
}

/** Imported samples are never edited, so they cannot be converted either. */
function refuseUnlike(old: StoredSeries, kept: StoredSeries): void {
  const [from, to] = [quoted(old.id), quoted(kept.id)];
  // Samples that are all bad are of neither kind.
  const hasKind = ({ goodCount, sampleCount }: StoredSeries): boolean => goodCount > 0 || sampleCount === 0;
  if (old.kind !== kept.kind && hasKind(old) && hasKind(kept)) {
    const [a, b] = old.kind === 'text' ? ['text', 'numbers'] : ['numbers', 'text'];
    throw new WeirError(`${from} holds ${a}, but ${to} holds ${b}. Import one of them again with --text or --number.`);
  }
  if (old.unit === null || kept.unit === null || isSameUnit(old.unit, kept.unit)) return;
  const otherwise = conversion(old.unit, kept.unit)
    ? ` Otherwise keep both, and fill ${to} from ${from} with "weir correct --use", which converts.`
    : '';
  throw new WeirError(
    `${from} is in ${old.unit}, but ${to} is in ${kept.unit}, and a merge converts no value. If a unit is wrong, put it right with "weir set".${otherwise}`,
  );
}

function changesOfReading(before: StoredSeries, after: StoredSeries): string[] {
  const changes = [
    before.unit === null && after.unit !== null && `as ${after.unit}`,
    before.step !== after.step && (after.step ? 'as steps' : 'with a line from each to the next'),
    before.maxGap !== after.maxGap && `with a max gap of ${after.maxGap! / 1000}s`,
    before.rollover !== after.rollover && `with a rollover at ${after.rollover}`,
    before.continuous !== after.continuous && 'with their holes joined',
  ].filter((change) => change !== false);
  if (changes.length === 0) return [];
  return [`The samples of ${quoted(before.id)} are now read ${changes.join(', and ')}. "weir set" changes that.`];
}

function correctionsReaching(catalog: Catalog, own: StoredSeries, other: StoredSeries): string[] {
  if (other.sampleCount === 0) return [];
  const held = { from: other.firstSample!, to: other.lastSample! + 1 };
  return catalog.corrected
    .of(own.id)
    .filter((correction) => overlaps(correction, held))
    .map(({ id }) => `Correction ${id} now also applies to the samples of ${quoted(other.id)} in its span.`);
}
