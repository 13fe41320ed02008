import { grouped } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import { compareNames, counted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import { readDismissals, type Dismissal } from '#storage/fleet/dismissals.ts';
import { labelOf, type Asset } from '#storage/model/hierarchy.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { addDays, choosePeriod, overlap, wholeDays } from '../fleet/periods.ts';
import { imbalances } from './checks/imbalance.ts';
import { highInflows } from './checks/inflow.ts';
import { CHECKED_ELSEWHERE, beyondLimits } from './checks/limits.ts';
import { outages } from './checks/outages.ts';
import { weakPumps } from './checks/weak-pumps.ts';
import { groupSigns, type Group } from './groups.ts';
import { History, LOOK_BACK, type Reading } from './history.ts';
import { KINDS, SEVERITIES, type KindName, type Severity } from './kinds.ts';
import type { Sign } from './signs.ts';

/** A dismissed finding comes back at so many times the size that it had. */
const MUCH_WORSE = 1.5;
/** A dismissal that is older than this is not followed up, so a fault that has lasted since then comes back. */
const DISMISSED_FOR = 366 * DAY;

/** What the checks read, beside every measure that has a limit. */
const ALWAYS_READ = new Map<string, Omit<Reading, 'asset' | 'name'>>([
  ['RuntimeHours', { lookBack: LOOK_BACK.short }],
  ['PumpRate', { lookBack: LOOK_BACK.long }],
  ['Inflow', { lookBack: LOOK_BACK.long }],
  ['WetWeatherRatio', { lookBack: LOOK_BACK.short }],
  ['rain', { lookBack: LOOK_BACK.long, extremes: true }],
]);

export interface Finding extends TimeRange {
  asset: string;
  parameter: string;
  text: string;
  kind: KindName;
  title: string;
  severity: Severity;
  /** It was still there at the end of the period. */
  ongoing: boolean;
  /** How many times its limit it is, and on how many days of the period. */
  size: number;
  days: number;
  /** The other signs of the same fault. */
  also: { asset: string; parameter: string; text: string }[];
  trend: { series: string[]; range: TimeRange; every: string };
  dismissed: boolean;
  /** Why it is back although it was dismissed. */
  returned: 'recurred' | 'worse' | null;
}

export interface Findings {
  /** The whole days with data that were looked at. Null where there are none. */
  period: TimeRange | null;
  /** Worst first, the dismissed ones among them. */
  findings: Finding[];
  /** How many assets had something to check. */
  checked: number;
  warnings: string[];
}

export async function findFindings(fleet: Fleet, asked: Partial<TimeRange>): Promise<Findings> {
  const { extent, zone } = fleet;
  const wanted = extent && choosePeriod(asked, extent, zone);
  if (!wanted || overlap(wanted, extent) === 0) {
    return {
      period: null,
      findings: [],
      checked: 0,
      warnings: ['There is no data in this period, so nothing was checked.'],
    };
  }
  const period = wholeDays({ from: Math.max(wanted.from, extent.from), to: Math.min(wanted.to, extent.to) }, zone);
  const dismissals = await readDismissals(fleet.sql);
  // Reading back to a dismissal tells a fault that went on from one that came again.
  const followed = dismissals
    .filter(({ to }) => to > period.from - DISMISSED_FOR)
    .map(({ to }) => addDays(to, -LOOK_BACK.short, zone));
  const history = await History.of(fleet, period, Math.min(period.from, ...followed));
  await history.read(await readingsFor(history));

  const signs = [
    ...(await beyondLimits(history)),
    ...(await outages(history)),
    ...(await weakPumps(history)),
    ...(await highInflows(history)),
    ...(await imbalances(history)),
  ];
  const nameOf = namer(fleet);
  const findings = groupSigns(signs).map((group) => findingOf(group, history, nameOf, dismissals));
  const tracked = history.allTracks().filter(({ measure }) => measure.name !== 'rain');
  const checked = new Set(tracked.map(({ measure }) => measure.asset)).size;
  const [reason] = history.unchecked.values();
  if (reason) {
    history.warnings.add(`${counted(history.unchecked.size, 'parameter')} could not be checked. The first: ${reason}`);
  }
  if (checked === 0) history.warnings.add('No asset in service has the role "run" or a limit, so nothing was checked.');
  return { period, findings: findings.sort(worstFirst), checked, warnings: [...history.warnings] };
}

/** What goes on comes before what is over; then by severity; then by how far past its limit, times the days. */
function worstFirst(a: Finding, b: Finding): number {
  return (
    Number(b.ongoing) - Number(a.ongoing) ||
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    b.size * b.days - a.size * a.days ||
    compareNames(a.asset, b.asset)
  );
}

async function readingsFor(history: History): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const asset of history.assets) {
    for (const name of history.namesOf(asset)) {
      const limit = await history.fleet.limits.of(asset, name);
      const isLimited = limit && (limit.low !== null || !CHECKED_ELSEWHERE.includes(name));
      const how = ALWAYS_READ.get(name) ?? (isLimited && { lookBack: LOOK_BACK.short });
      if (how) readings.push({ asset, name, ...how });
    }
  }
  return readings;
}

/** Where every station has a "Pump 2", the station is named too. */
function namer({ catalog }: Fleet): (asset: Asset) => string {
  const byLabel = grouped(catalog.hierarchy.assets, labelOf);
  return (asset) =>
    byLabel.get(labelOf(asset))!.length > 1 && asset.parent
      ? `${labelOf(asset)} at ${labelOf(asset.parent)}`
      : labelOf(asset);
}

function findingOf(
  { asset, cause, others }: Group,
  history: History,
  nameOf: (asset: Asset) => string,
  dismissals: Dismissal[],
): Finding {
  const { kind, parameter, size, days } = cause;
  const { title, severity } = KINDS[kind];
  const span = hull(cause.spells);
  const earlier = dismissals.filter(
    (other) =>
      other.asset === asset.key && other.kind === kind && other.parameter === parameter && other.from < span.to,
  );
  const current = earlier.filter(({ to }) => cause.spells.at(-1)!.from < to);
  const dismissed = current.some((other) => size < MUCH_WORSE * other.size);
  return {
    asset: asset.id,
    parameter,
    text: cause.say(nameOf(asset)),
    kind,
    title,
    severity,
    ongoing: cause.ongoing || others.some((other) => other.kind === kind && other.ongoing),
    ...span,
    size,
    days,
    also: others.map((sign) => ({
      asset: sign.asset.id,
      parameter: sign.parameter,
      text: sign.say(nameOf(sign.asset)),
    })),
    trend: trendOf(cause, history),
    dismissed,
    returned: dismissed || earlier.length === 0 ? null : current.length > 0 ? 'worse' : 'recurred',
  };
}

/** The fault with sound time on either side. A parameter that is not attached is shown by the series that it reads. */
function trendOf({ shows, spells, kind }: Sign, { fleet: { catalog, extent, zone } }: History): Finding['trend'] {
  const series = shows.flatMap((measure) => (measure.catalog === catalog ? [measure.series] : measure.reads));
  const seenRaw = kind === 'stuck-level' ? shows.flatMap(({ reads }) => reads.slice(0, 1)) : [];
  const { from, to } = hull(spells);
  const margin = Math.max(2 * DAY, to - from);
  const range = wholeDays(
    { from: Math.max(extent!.from, from - margin), to: Math.min(extent!.to, to + margin / 2) },
    zone,
  );
  return { series: [...new Set([...seenRaw, ...series])], range, every: '1d' };
}
