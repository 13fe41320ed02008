// Pumps that deliver less than they used to.

import type { TimeRange } from '#core/samples.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { isMet } from '#storage/scripts/needs.ts';
import { NEARLY_WHOLE, runsOf } from '../../fleet/limits.ts';
import type { Measure } from '../../fleet/measures.ts';
import { FIXED_SPEED } from '../../library/rules.ts';
import { LOOK_BACK, median, type History } from '../history.ts';
import { timingOf, typical, withSiblings, type Sign } from '../signs.ts';
import { amount, monthName, percent, when } from '../words.ts';

/** The loss that counts. A meter's mean also moves with the head, and with the pumps that run beside it. */
const LEAST_LOSS = { drawDown: 0.15, meter: 0.25 };
const LEAST_DAYS = 3;
/** A month with fewer sound days than this is no yardstick, unless there is no other. */
const DAYS_OF_A_YARDSTICK = 7;
/** On a day with less runtime, the edges of the runs weigh too much in volume over hours. */
const LEAST_HOURS = 2;

interface Rate extends TimeRange {
  value: number;
}

interface Yardstick {
  value: number;
  /** A time in its month. */
  month: number;
}

export async function weakPumps(history: History): Promise<Sign[]> {
  const signs: (Sign | undefined)[] = [];
  const metered: Asset[] = [];
  for (const asset of history.assets) {
    const track = history.track(asset, 'PumpRate');
    const rates = track?.days.flatMap(({ from, to, value }) => (value === null ? [] : [{ from, to, value }])) ?? [];
    if (track && rates.length > 0) signs.push(lossOf(history, track.measure, rates, 'drawDown'));
    else if (await hasMeterAndOneSpeed(history, asset)) metered.push(asset);
  }
  await history.read(
    metered.flatMap((asset) => ['Volume', 'RuntimeHours'].map((name) => ({ asset, name, lookBack: LOOK_BACK.long }))),
  );
  for (const asset of metered) {
    const [volume, runtime] = [history.track(asset, 'Volume'), history.track(asset, 'RuntimeHours')];
    if (!volume || !runtime) continue;
    const rates = volume.days.flatMap(({ from, to, value, coverage }, index) => {
      const hours = runtime.days[index]!;
      const tells =
        value !== null && (hours.value ?? 0) >= LEAST_HOURS && Math.min(coverage, hours.coverage) >= NEARLY_WHOLE;
      return tells ? [{ from, to, value: value / hours.value! }] : [];
    });
    const sign = lossOf(history, volume.measure, rates, 'meter');
    signs.push(sign && { ...sign, shows: [volume.measure, runtime.measure] });
  }
  return signs.filter((sign) => sign !== undefined);
}

async function hasMeterAndOneSpeed(history: History, asset: Asset): Promise<boolean> {
  const names = history.namesOf(asset);
  if (!names.includes('run') || !(names.includes('flow') || names.includes('counter'))) return false;
  const properties = await history.fleet.catalog.propertiesOf(asset);
  return isMet(FIXED_SPEED, asset, { hasRole: (_, role) => names.includes(role), propertiesOf: () => properties });
}

function lossOf(history: History, measure: Measure, rates: Rate[], method: keyof typeof LEAST_LOSS): Sign | undefined {
  const { zone } = history.fleet;
  const yardsticks = yardsticksOfWeakDays(history, rates, LEAST_LOSS[method]);
  const found = timingOf(
    history,
    runsOf(rates, LEAST_DAYS, (day) => yardsticks.has(day)),
    rates,
  );
  if (!found) return undefined;

  const { timing, days } = found;
  const last = days.at(-1)!;
  const best = yardsticks.get(last)!;
  const rate = typical(
    days.map(({ value }) => value),
    timing,
  );
  const loss = 1 - rate / best.value;
  const isSameMonth = timing.spells.some(({ from }) => monthName(from, zone) === monthName(best.month, zone));
  const than = `${isSameMonth ? 'earlier in' : 'in'} ${monthName(best.month, zone, last.from)}`;
  const evidence =
    method === 'meter'
      ? 'for each hour that it runs, by its meter'
      : `${amount(rate, measure, history)}, down from ${amount(best.value, measure, history)}`;
  return {
    ...timing,
    kind: 'weak-pump',
    asset: measure.asset,
    parameter: measure.name,
    say: (subject) =>
      `${subject} ${timing.ongoing ? 'delivers' : 'delivered'} ${percent(loss)} less than ${than} (${evidence}), ${when(timing, history)}. It may be clogged or worn.`,
    size: loss / LEAST_LOSS[method],
    shows: withSiblings(history, measure),
  };
}

/** Each day is held against the median of the pump's best earlier month. Weak days never lower that. */
function yardsticksOfWeakDays({ fleet: { zone } }: History, rates: Rate[], leastLoss: number): Map<Rate, Yardstick> {
  const months = new Map<string, Yardstick & { values: number[] }>();
  const weak = new Map<Rate, Yardstick>();
  for (const day of rates) {
    const withDays = (least: number): Yardstick[] =>
      [...months.values()].filter(({ values }) => values.length >= least);
    const full = withDays(DAYS_OF_A_YARDSTICK);
    const [best] = (full.length > 0 ? full : withDays(LEAST_DAYS)).sort((a, b) => b.value - a.value);
    if (best && best.value > 0 && day.value < (1 - leastLoss) * best.value) {
      weak.set(day, best);
      continue;
    }
    const name = monthName(day.from, zone);
    const values = [...(months.get(name)?.values ?? []), day.value];
    months.set(name, { values, value: median(values), month: day.from });
  }
  return weak;
}
