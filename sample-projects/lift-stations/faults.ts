// Where and when things go wrong, and how badly.
import type { TimeRange } from '#core/samples.ts';
import { HOUR } from '#core/time/calendar.ts';
import type { Random } from '../simulation/random.ts';
import type { Station } from './stations.ts';
import type { Timeline } from './timeline.ts';
import type { Fault, FaultKind } from './truth.ts';

/** A clog takes this share of its span to build up, and then costs so much flow and adds so much power. */
export const CLOG = { buildUp: 0.5, flowLoss: 0.4, extraPower: 0.14 };
/** The share of the usual distance between the stop and start levels that is left while short cycling. */
export const SHORT_CYCLE_BAND = 0.15;
/** Backflow begins at this share of the pump's flow, and fades as the force main empties. */
export const BACKFLOW = { share: 0.4, fadeSeconds: 150 };
/** The flow that soaked ground adds, in multiples of the dry-weather mean. Two pumps can still keep up with it. */
export const INFILTRATION_GAIN = 4.2;
/** The share of the flow that the faulty totalizer counts. */
export const WRONG_TOTALIZER_SHARE = 0.55;

export type StationFaults = Partial<Record<FaultKind, Fault>>;

interface FaultPlan {
  kind: FaultKind;
  on: 'pump' | 'station';
  /** The earliest and the latest day on which it may begin. Day 0 is 1 February. */
  begins: [number, number];
  /** How long it lasts. Without this, it is never repaired. */
  days?: number;
  description: string;
}

const PLANS: FaultPlan[] = [
  {
    kind: 'clogging',
    on: 'pump',
    begins: [54, 59],
    description: `Rags build up until the pump delivers ${percent(CLOG.flowLoss)} less, and it draws more current.`,
  },
  {
    kind: 'short-cycling',
    on: 'station',
    begins: [68, 74],
    description: 'The start float has slipped down, so the pumps start every few minutes and run for under two.',
  },
  {
    kind: 'leaking-check-valve',
    on: 'pump',
    begins: [60, 66],
    description: 'The check valve does not seat, so the force main drains back into the well after this pump stops.',
  },
  {
    kind: 'infiltration',
    on: 'station',
    begins: [0, 0],
    description: 'Rain leaks into the sewer, so each storm multiplies the inflow for a day or two.',
  },
  {
    kind: 'stuck-level',
    on: 'station',
    begins: [72, 80],
    days: 5,
    description: 'The level sensor repeats one reading, with good quality, while the pumps carry on by their floats.',
  },
  {
    kind: 'outage',
    on: 'station',
    begins: [63, 70],
    days: 1.5,
    description: 'The radio link is down and every tag of the station is bad, while the pumps carry on.',
  },
  {
    kind: 'wrong-totalizer',
    on: 'pump',
    begins: [30, 36],
    days: 21,
    description: `The totalizer counts only ${percent(WRONG_TOTALIZER_SHARE)} of what the pump delivers.`,
  },
];

/** One fault of each kind, each at a station of its own. They begin and end on the hour. */
export function planFaults(stations: Station[], timeline: Timeline, random: Random): Fault[] {
  const unlucky = random.shuffled(stations);
  const lengthOf = (days: number): number => Math.ceil(days * 24 * timeline.pace) * HOUR;
  return PLANS.map(({ kind, on, begins, days, description }, index) => {
    const station = unlucky[index]!;
    const asset = on === 'pump' ? random.pick(station.pumps) : station;
    const from = timeline.from + lengthOf(random.between(...begins));
    const to = days === undefined ? timeline.to : from + lengthOf(days);
    return { kind, asset: asset.id, station: station.id, from, to, description };
  });
}

export function faultsAt(station: Station, faults: Fault[]): StationFaults {
  return Object.fromEntries(faults.filter((fault) => fault.station === station.id).map((fault) => [fault.kind, fault]));
}

export function isDuring(span: TimeRange | undefined, time: number): boolean {
  return span !== undefined && span.from <= time && time < span.to;
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}
