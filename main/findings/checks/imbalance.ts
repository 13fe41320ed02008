// Stations whose duty pumps do not share the work.

import { labelOf, type Asset } from '#storage/model/hierarchy.ts';
import { NEARLY_WHOLE, runsOf } from '../../fleet/limits.ts';
import type { History } from '../history.ts';
import { sizeOf, timingOf, typical, type Sign } from '../signs.ts';
import { percent, rounded, when } from '../words.ts';

/** Hours are added up over so many days, since some stations change their lead pump only once a week. */
const WINDOW_DAYS = 14;
/** Fewer hours than this are a few runs, which are always uneven. */
const LEAST_HOURS = 3;

export async function imbalances(history: History): Promise<Sign[]> {
  const signs: Sign[] = [];
  for (const station of history.assets) {
    const sign = await imbalanceOf(history, station);
    if (sign) signs.push(sign);
  }
  return signs;
}

async function imbalanceOf(history: History, station: Asset): Promise<Sign | undefined> {
  const { limits } = history.fleet;
  const pumps = history.assets
    .filter((pump) => pump.parent === station && limits.statusOf(pump) === 'in-service')
    .flatMap((pump) => history.track(pump, 'RuntimeHours') ?? []);
  const limit = pumps.length < 2 ? undefined : await limits.of(station, 'RuntimeImbalance');
  const bound = limit?.high ?? null;
  if (!limit || bound === null) return undefined;

  const hoursByDay = pumps.map(
    ({ days }) =>
      new Map(
        days.flatMap(({ from, value, coverage }) =>
          value !== null && coverage >= NEARLY_WHOLE ? [[from, value]] : [],
        ),
      ),
  );
  const known = pumps[0]!.days.filter(({ from }) => hoursByDay.every((hours) => hours.has(from)));
  if (known.length < limit.days) return undefined;
  const windows = known.map(({ from, to }, index) => {
    // The first days have no fortnight behind them, and take the first that there is.
    const start = Math.max(0, index + 1 - WINDOW_DAYS);
    const days = known.slice(start, start + WINDOW_DAYS);
    const hours = hoursByDay.map((byDay) => days.reduce((sum, day) => sum + byDay.get(day.from)!, 0));
    const total = hours.reduce((sum, each) => sum + each, 0);
    const imbalance = total < LEAST_HOURS ? 0 : (Math.max(...hours) - Math.min(...hours)) / total;
    return { from, to, hours, length: days.length, imbalance };
  });
  const found = timingOf(
    history,
    runsOf(windows, limit.days, ({ imbalance }) => imbalance > bound),
    windows,
  );
  if (!found) return undefined;

  const { timing, days } = found;
  const usual = typical(
    days.map(({ imbalance }) => imbalance),
    timing,
  );
  const { hours, length, imbalance } = days.reduce((a, b) =>
    Math.abs(b.imbalance - usual) <= Math.abs(a.imbalance - usual) ? b : a,
  );
  const [most, least] = [Math.max(...hours), Math.min(...hours)];
  const pumpWith = (its: number): string => labelOf(pumps[hours.indexOf(its)]!.measure.asset);
  return {
    ...timing,
    kind: 'imbalance',
    asset: station,
    parameter: 'RuntimeImbalance',
    say: (subject) =>
      `The pumps of ${subject} ${timing.ongoing ? 'share' : 'shared'} the work unevenly, ${when(timing, history)}: in ${length} days ${pumpWith(most)} ran ${rounded(most)} hours and ${pumpWith(least)} ran ${rounded(least)}, an imbalance of ${percent(imbalance)} (limit ${percent(bound)}).`,
    size: sizeOf(usual, bound),
    shows: pumps.map(({ measure }) => measure),
    standsAlone: limit.source !== 'usual',
  };
}
