import { MINUTE } from '#core/time/calendar.ts';
import type { Random } from '../simulation/random.ts';
import { INFILTRATION_GAIN, type StationFaults } from './faults.ts';
import type { Station } from './stations.ts';
import type { Timeline } from './timeline.ts';
import type { Weather } from './weather.ts';

/** Sewage flow at each hour of the local clock, as a share of the mean. People rise later at the weekend. */
const WEEKDAY = [
  0.7, 0.55, 0.45, 0.4, 0.42, 0.55, 0.95, 1.45, 1.5, 1.3, 1.15, 1.1, 1.1, 1.05, 1, 1, 1.05, 1.15, 1.3, 1.4, 1.35, 1.2,
  1.05, 0.85,
];
const WEEKEND = [
  0.75, 0.62, 0.5, 0.43, 0.4, 0.44, 0.56, 0.8, 1.15, 1.45, 1.58, 1.52, 1.4, 1.3, 1.2, 1.15, 1.15, 1.2, 1.28, 1.3, 1.26,
  1.16, 1.04, 0.88,
];

/** Flow wanders around the pattern by a few per cent, and forgets in about this time. */
const WANDER = { minutes: 40, step: 0.02 };

/** By minute, the dry-weather flow as a share of its mean. */
export function demandByMinute({ from, minutes, zone }: Timeline): Float64Array {
  const demandAt = (minute: number): number => {
    const wall = new Date(zone.toWall(from + minute * MINUTE));
    const isWeekend = wall.getUTCDay() === 0 || wall.getUTCDay() === 6;
    return (isWeekend ? WEEKEND : WEEKDAY)[wall.getUTCHours()]!;
  };
  const demand = new Float64Array(minutes);
  for (let hourStart = 0; hourStart < minutes; hourStart += 60) {
    const first = demandAt(hourStart);
    const change = demandAt(hourStart + 60) - first;
    for (let minute = 0; minute < 60; minute++) demand[hourStart + minute] = first + (change * minute) / 60;
  }
  return demand;
}

/** By minute, the gpm that reach a station. */
export function inflowByMinute(
  station: Station,
  faults: StationFaults,
  demand: Float64Array,
  { wetness }: Weather,
  random: Random,
): Float64Array {
  const stormGain = faults.infiltration ? INFILTRATION_GAIN : random.between(0.08, 0.2);
  const inflow = new Float64Array(demand.length);
  let wander = 0;
  for (let minute = 0; minute < inflow.length; minute++) {
    wander += random.noise(WANDER.step) - wander / WANDER.minutes;
    inflow[minute] = station.dryInflow * (demand[minute]! * (1 + wander) + stormGain * wetness[minute]!);
  }
  return inflow;
}
