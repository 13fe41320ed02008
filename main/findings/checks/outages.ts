// Long stretches in which a pump's status or a well's level is not known.

import { grouped } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import { listed } from '#core/text.ts';
import { DAY, HOUR } from '#core/time/calendar.ts';
import { pathOf, type Asset } from '#storage/model/hierarchy.ts';
import { limitIn } from '../../fleet/limits.ts';
import { siteOf, type Measure } from '../../fleet/measures.ts';
import { daysOf, overlap } from '../../fleet/periods.ts';
import { LOOK_BACK, type History } from '../history.ts';
import type { Sign } from '../signs.ts';
import { rounded, when } from '../words.ts';

const WATCHED_ROLES = ['run', 'level'];
/** Two gaps are one outage where they share so much of the longer one. */
const SAME_OUTAGE = 0.8;

interface Gap extends TimeRange {
  measure: Measure;
  /** Its limit, in milliseconds. */
  allowed: number;
}

/** One stretch without data, and who it is put down to. */
interface Outage extends TimeRange {
  asset: Asset;
  gaps: Gap[];
  /** It took all that is watched of that asset, or of the whole fleet. */
  reach: 'some' | 'asset' | 'fleet';
}

export async function outages(history: History): Promise<Sign[]> {
  const watched: Measure[] = [];
  const gaps: Gap[] = [];
  for (const asset of history.assets) {
    const limit = await history.fleet.limits.of(asset, 'UnknownHours');
    const hours = limit && limitIn(limit, 'h')?.high;
    if (typeof hours !== 'number') continue;
    for (const role of WATCHED_ROLES) {
      const measure = await history.measure(asset, role);
      if (!measure) continue;
      watched.push(measure);
      gaps.push(...(await gapsOf(history, measure, hours * HOUR)));
    }
  }
  const found = alike(gaps).flatMap((together) => blame(together, watched));
  return [...grouped(found, ({ asset }) => asset).values()].map((ofAsset) => signOf(history, ofAsset));
}

/** The time before a series' first sample is no outage, and nor is that after the last sample of the project. */
async function gapsOf(history: History, measure: Measure, allowed: number): Promise<Gap[]> {
  const { figures, catalog, extent } = history.fleet;
  const range = history.rangeWith(LOOK_BACK.short);
  const spans: TimeRange[] = [];
  for (const id of measure.reads) {
    const start = Math.max(range.from, catalog.stored.get(id)!.firstSample ?? Infinity);
    for (const { from, to } of await figures.unknownIn(catalog, id, range)) {
      spans.push({ from: Math.max(from, start), to: Math.min(to, range.to, extent!.to) });
    }
  }
  const joined: TimeRange[] = [];
  for (const span of spans.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else joined.push(span);
  }
  return joined
    .filter((span) => span.to - span.from > allowed && overlap(span, history.period) > 0)
    .map((span) => ({ ...span, measure, allowed }));
}

function alike(gaps: Gap[]): Gap[][] {
  const groups: Gap[][] = [];
  for (const gap of gaps) {
    const group = groups.find(
      ([first]) => overlap(first!, gap) >= SAME_OUTAGE * Math.max(lengthOf(first!), lengthOf(gap)),
    );
    if (group) group.push(gap);
    else groups.push([gap]);
  }
  return groups;
}

/** An outage is that of a whole district or fleet if it spared nothing there, and else that of each station. */
function blame(gaps: Gap[], watched: Measure[]): Outage[] {
  const assets = gaps.map(({ measure }) => measure.asset);
  const common = pathOf(assets[0]!).findLast((above) => assets.every((asset) => pathOf(asset).includes(above)));
  const isAll = watched.filter(({ asset }) => !common || pathOf(asset).includes(common)).length === gaps.length;
  const bySite = grouped(gaps, ({ measure }) => siteOf(measure.asset));
  if (!isAll && bySite.size > 1) return [...bySite.values()].flatMap((ofSite) => blame(ofSite, watched));
  const reach = !common ? 'fleet' : isAll ? 'asset' : 'some';
  return [{ ...hull(gaps), asset: common ?? siteOf(assets[0]!), gaps, reach }];
}

function signOf(history: History, found: Outage[]): Sign {
  const { period, fleet } = history;
  const spells = found.map(({ from, to }) => ({ from, to })).sort((a, b) => a.from - b.from);
  const days = daysOf(period, fleet.zone).filter((day) => spells.some((spell) => overlap(day, spell) > 0)).length;
  const timing = { spells, days, ongoing: hull(spells).to >= Math.min(period.to, fleet.extent!.to) };
  const longest = found.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const total = spells.reduce((sum, spell) => sum + lengthOf(spell), 0);
  const length = total < 3 * DAY ? `${rounded(total / HOUR)} hours` : `${rounded(total / DAY)} days`;
  const roles = [...new Set(found.flatMap(({ gaps }) => gaps.map(({ measure }) => measure.name)))];
  const what = found.some(({ reach }) => reach === 'some') ? `${listed(roles)} data` : 'data';
  const isFleet = found.every(({ reach }) => reach === 'fleet');
  return {
    ...timing,
    kind: 'outage',
    asset: longest.asset,
    parameter: 'UnknownHours',
    say: (subject) =>
      `${isFleet ? 'The whole fleet' : subject} has no ${what} for ${length}, ${when(timing, history)}. That outage counts as unknown time, not as rest.`,
    size: lengthOf(longest) / Math.max(longest.gaps[0]!.allowed, HOUR),
    shows: longest.gaps.slice(0, 4).map(({ measure }) => measure),
  };
}

function lengthOf({ from, to }: TimeRange): number {
  return to - from;
}
