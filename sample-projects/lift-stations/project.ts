import { WeirError } from '#core/errors.ts';
import type { OpeningView, SampleLink, SampleOptions, SampleProject, SampleSeries } from '../sample.ts';
import { Random } from '../simulation/random.ts';
import { assetsOf } from './assets.ts';
import { faultsAt, planFaults } from './faults.ts';
import { simulateStation } from './history.ts';
import { demandByMinute, inflowByMinute } from './inflow.ts';
import { MODULE } from './module.ts';
import { type District, makeDistricts, type Station } from './stations.ts';
import { FULL_DAYS, makeTimeline, type Timeline } from './timeline.ts';
import type { Fault, LiftStationTruth } from './truth.ts';
import { districtWeather, planStorms } from './weather.ts';

const DEFAULT_SEED = 1;
/** Fewer days leave no room for the faults; more take over 300 MB. */
const DAYS = { fewest: 2, most: 366 };

/** Simulates a small sewer utility: twelve lift stations, seven of them with a fault. */
export function buildLiftStations(options: SampleOptions = {}): SampleProject<LiftStationTruth> {
  const { seed = DEFAULT_SEED, days = FULL_DAYS } = options;
  checkOptions(seed, days);
  const random = new Random(seed);
  const timeline = makeTimeline(days);
  const districts = makeDistricts(random.fork());
  const stations = districts.flatMap((district) => district.stations);
  const faults = planFaults(stations, timeline, random.fork());
  const storms = planStorms(timeline, random.fork());
  const demand = demandByMinute(timeline);

  const series: SampleSeries[] = [];
  const links: SampleLink[] = [];
  const healthy = stations.map(({ id }) => id).filter((id) => !faults.some((fault) => fault.station === id));
  const truth: LiftStationTruth = { days: timeline.days, pumps: {}, stations: {}, faults, healthy };
  for (const district of districts) {
    const weather = districtWeather(storms, timeline, random.fork());
    series.push({ id: gaugeOf(district), unit: 'in', samples: weather.gauge });
    for (const { id } of [district, ...district.stations]) {
      links.push({ asset: id, role: 'rain', series: gaugeOf(district) });
    }
    for (const station of district.stations) {
      const ownFaults = faultsAt(station, faults);
      const inflow = inflowByMinute(station, ownFaults, demand, weather, random.fork());
      const history = simulateStation(station, ownFaults, inflow, timeline, random.fork());
      for (const { asset, role, ...tag } of history.tags) {
        series.push(tag);
        links.push({ asset, role, series: tag.id });
      }
      truth.stations[station.id] = history.stationDays;
      Object.assign(truth.pumps, history.pumpDays);
    }
  }

  const assets = districts.flatMap(assetsOf);
  return {
    zone: timeline.zone.name,
    module: MODULE,
    series,
    assets,
    links,
    varied: seed === DEFAULT_SEED ? [] : assets,
    opening: openingView(stations, faults, timeline),
    truth,
  };
}

function checkOptions(seed: number, days: number): void {
  if (seed !== seed >>> 0) {
    throw new WeirError(`The sample cannot use the seed ${seed}. Give a whole number from 0 to ${2 ** 32 - 1}.`);
  }
  if (!Number.isInteger(days) || days < DAYS.fewest || days > DAYS.most) {
    throw new WeirError(
      `The sample cannot have ${days} days. Give a whole number from ${DAYS.fewest} to ${DAYS.most}.`,
    );
  }
}

function gaugeOf(district: District): string {
  return `${district.id}_RAIN`;
}

/** The clogging pump's runtime, pulling away from that of its neighbour in the same well. */
function openingView(stations: Station[], faults: Fault[], timeline: Timeline): OpeningView {
  const clog = faults.find((fault) => fault.kind === 'clogging')!;
  const neighbour = stations.find(({ id }) => id === clog.station)!.pumps.find(({ id }) => id !== clog.asset)!;
  return {
    asset: clog.asset,
    series: [`${clog.asset}/DailyRuntime`, `${neighbour.id}/DailyRuntime`],
    // The script needs a day of history behind it.
    range: { from: timeline.days[0]!.to, to: timeline.to },
  };
}
