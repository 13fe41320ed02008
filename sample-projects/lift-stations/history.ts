// Runs one station through the whole timeline, and keeps the true daily figures beside what the historian logs.
import { MINUTE, SECOND } from '#core/time/calendar.ts';
import type { Random } from '../simulation/random.ts';
import type { StationFaults } from './faults.ts';
import { Historian, type Tag } from './historian.ts';
import type { Station } from './stations.ts';
import type { Timeline } from './timeline.ts';
import type { LocalDay, PumpDay, StationDay } from './truth.ts';
import { type PumpState, WetWell } from './wet-well.ts';

export interface StationHistory {
  tags: Tag[];
  stationDays: StationDay[];
  /** By pump id. */
  pumpDays: Record<string, PumpDay[]>;
}

interface DayTruth {
  station: StationDay;
  pumps: PumpDay[];
}

/** `inflow` is in gpm, by minute of the timeline. */
export function simulateStation(
  station: Station,
  faults: StationFaults,
  inflow: Float64Array,
  timeline: Timeline,
  random: Random,
): StationHistory {
  const well = new WetWell(station, faults, timeline.from, (pump) => pump.designFlow * random.whole(20_000, 90_000));
  const historian = new Historian(station, well, faults, random);
  const days = timeline.days.map((day) => {
    const dayInflow = inflow.subarray((day.from - timeline.from) / MINUTE, (day.to - timeline.from) / MINUTE);
    return simulateDay(well, historian, day, dayInflow);
  });
  // A closing sample of every tag makes the last day known to its end.
  historian.scan();
  return {
    tags: historian.tags(),
    stationDays: days.map((day) => day.station),
    pumpDays: Object.fromEntries(station.pumps.map(({ id }, index) => [id, days.map((day) => day.pumps[index]!)])),
  };
}

function simulateDay(well: WetWell, historian: Historian, day: LocalDay, inflow: Float64Array): DayTruth {
  const tallies = well.pumps.map((state) => new PumpTally(state));
  let inflowGallons = 0;
  let backflowGallons = 0;
  for (let minute = 0; minute < inflow.length; minute++) {
    const minuteEnd = day.from + (minute + 1) * MINUTE;
    while (well.time < minuteEnd) {
      const started = well.control();
      historian.scan();
      const { backflow } = well;
      const seconds = well.advance(inflow[minute]!, (minuteEnd - well.time) / SECOND);
      backflowGallons += (backflow * seconds) / 60;
      for (const tally of tallies) tally.add(seconds, started, well.runningCount === 1);
    }
    inflowGallons += inflow[minute]!;
  }
  return {
    station: { inflow: inflowGallons / inflow.length, backflow: backflowGallons },
    pumps: tallies.map((tally) => tally.total()),
  };
}

class PumpTally {
  private runSeconds = 0;
  private starts = 0;
  private volume = 0;
  private energy = 0;
  private secondsAlone = 0;
  private volumeAlone = 0;

  constructor(private readonly state: PumpState) {}

  add(seconds: number, started: PumpState | null, alone: boolean): void {
    const { running, flow, power } = this.state;
    if (!running) return;
    const gallons = (flow * seconds) / 60;
    if (started === this.state) this.starts++;
    this.runSeconds += seconds;
    this.volume += gallons;
    this.energy += (power * seconds) / 3600;
    if (alone) {
      this.secondsAlone += seconds;
      this.volumeAlone += gallons;
    }
  }

  total(): PumpDay {
    const { runSeconds, starts, volume, energy, secondsAlone, volumeAlone } = this;
    return { runSeconds, starts, volume, energy, rate: secondsAlone > 0 ? (60 * volumeAlone) / secondsAlone : null };
  }
}
