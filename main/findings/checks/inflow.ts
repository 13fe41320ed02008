// Stations that take in more than they should: with each storm, or for good.

import { grouped } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import { DAY } from '#core/time/calendar.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { NEARLY_WHOLE, runsOf } from '../../fleet/limits.ts';
import { median, type History, type Track } from '../history.ts';
import { sizeOf, timingOf, typical, type Sign } from '../signs.ts';
import { percent, rounded, when } from '../words.ts';

/** Rain goes on seeping in for so long after it fell. */
const DRAINS_FOR = 3 * DAY;
/** Every sewer takes in some rain. Under `always`, a station must also stand out from the others by `margin`. */
const SURGE = { margin: 1.25, always: 2.5 };
/** A rise counts when it is so far above that of the other stations for so many days. */
const LASTING = { ratio: 1.2, days: 7 };
const LEAST_OTHERS = 2;
const DAYS_OF_A_YARDSTICK = { least: 3, most: 14 };

interface Ratio extends TimeRange {
  station: Asset;
  value: number;
}

export async function highInflows(history: History): Promise<Sign[]> {
  const tracks = history.assets.flatMap((station) => history.track(station, 'Inflow') ?? []);
  const surges = new Map(tracks.map((track) => [track, surgeRatios(history, track)]));
  const rises = new Map(
    tracks.map((track) => [track, ratiosTo(track, (values) => values.slice(0, DAYS_OF_A_YARDSTICK.most))]),
  );
  const [othersSurge, othersRise] = [ofOthers(surges), ofOthers(rises)];

  const signs: Sign[] = [];
  for (const track of tracks) {
    const found = await surgesOf(history, track, surges.get(track)!, othersSurge);
    const rise = found.some(({ kind }) => kind === 'inflow')
      ? undefined
      : riseOf(history, track, rises.get(track)!, othersRise);
    signs.push(...found, ...(rise ? [rise] : []));
  }
  return signs;
}

/** Each day's inflow over that of dry days, or where there is no rain gauge, over the median day's. */
function surgeRatios(history: History, inflow: Track): Ratio[] {
  const wetWeather = history.track(inflow.measure.asset, 'WetWeatherRatio');
  const ratios = wetWeather ? wholeDaysOf(wetWeather) : [];
  return ratios.length > 0 ? ratios : ratiosTo(inflow, (values) => values);
}

function ratiosTo(inflow: Track, yardstickDays: (values: number[]) => number[]): Ratio[] {
  const days = wholeDaysOf(inflow);
  const usual = days.length < DAYS_OF_A_YARDSTICK.least ? 0 : median(yardstickDays(days.map(({ value }) => value)));
  return usual > 0 ? days.map((day) => ({ ...day, value: day.value / usual })) : [];
}

/** Inflow follows the clock, so part of a day says little. */
function wholeDaysOf({ measure, days }: Track): Ratio[] {
  return days.flatMap(({ from, to, value, coverage }) =>
    value !== null && coverage >= NEARLY_WHOLE ? [{ from, to, value, station: measure.asset }] : [],
  );
}

/** Gives the median of the other stations on a day, where there are enough of them. */
function ofOthers(ratios: Map<Track, Ratio[]>): (day: Ratio) => number | undefined {
  const byDay = grouped([...ratios.values()].flat(), ({ from }) => from);
  return ({ from, station }) => {
    const others = byDay.get(from)!.filter((other) => other.station !== station);
    return others.length < LEAST_OTHERS ? undefined : median(others.map(({ value }) => value));
  };
}

async function surgesOf(
  history: History,
  inflow: Track,
  ratios: Ratio[],
  others: (day: Ratio) => number | undefined,
): Promise<Sign[]> {
  const { asset } = inflow.measure;
  const limit = await history.fleet.limits.of(asset, 'WetWeatherRatio');
  const bound = limit?.high ?? null;
  if (!limit || bound === null) return [];
  const standsAlone = limit.source !== 'usual';
  const isHigh = (day: Ratio): boolean =>
    day.value > bound && (standsAlone || day.value > Math.min(SURGE.always, SURGE.margin * (others(day) ?? 0)));

  const rain = history.track(asset, 'rain') ?? (asset.parent ? history.track(asset.parent, 'rain') : undefined);
  // A gauge stands still in dry weather, whether it logs each interval or adds them up.
  const rainy = rain?.days.filter(({ low, high }) => low !== high) ?? [];
  const followsRain = (run: Ratio[]): boolean =>
    run.every((day) => rainy.some(({ from, to }) => from <= day.from && day.from < to + DRAINS_FOR)) ||
    rainy.some(({ from, to }) => from <= run[0]!.from && run.at(-1)!.from < to + 2 * DRAINS_FOR);
  const ratioTrack = history.track(asset, 'WetWeatherRatio');

  return [...grouped(runsOf(ratios, limit.days, isHigh), followsRain)].flatMap(([isStorm, runs]): Sign | [] => {
    const found = timingOf(history, runs, ratios);
    if (!found) return [];
    const peak = Math.max(...found.days.map(({ value }) => value));
    const dates = when(found.timing, history);
    return {
      ...found.timing,
      // The leak is still there between storms.
      ongoing: isStorm || found.timing.ongoing,
      kind: isStorm ? 'infiltration' : 'inflow',
      asset,
      parameter: (ratioTrack ?? inflow).measure.name,
      say: (subject) =>
        isStorm
          ? `Storm infiltration brings ${subject} up to ${rounded(peak)} times its dry-weather inflow, ${dates}.`
          : `${subject} took in up to ${rounded(peak)} times its usual inflow, ${dates}. Look for storm infiltration or another source.`,
      size: sizeOf(peak, bound),
      shows: [inflow.measure, ...(rain ? [rain.measure] : [])],
      standsAlone,
    };
  });
}

function riseOf(
  history: History,
  { measure }: Track,
  ratios: Ratio[],
  others: (day: Ratio) => number | undefined,
): Sign | undefined {
  const isHigh = (day: Ratio): boolean => day.value > LASTING.ratio * Math.max(1, others(day) ?? Infinity);
  const found = timingOf(history, runsOf(ratios, LASTING.days, isHigh), ratios);
  if (!found) return undefined;
  const { timing, days } = found;
  const ratio = typical(
    days.map(({ value }) => value),
    timing,
  );
  return {
    ...timing,
    kind: 'inflow',
    asset: measure.asset,
    parameter: measure.name,
    say: (subject) =>
      `${subject} ${timing.ongoing ? 'takes' : 'took'} in ${percent(ratio - 1)} more than it did, unlike the other stations, ${when(timing, history)}. Look for a leaking check valve or a new source.`,
    size: sizeOf(ratio, LASTING.ratio),
    shows: [measure],
  };
}
