// What the sensors of one station read, and when the historian logs it.
import { HOUR, MINUTE, SECOND } from '#core/time/calendar.ts';
import type { SampleSeries } from '../sample.ts';
import type { Random } from '../simulation/random.ts';
import { Recorder } from '../simulation/recorder.ts';
import { isDuring, type StationFaults } from './faults.ts';
import type { Station } from './stations.ts';
import type { Fault } from './truth.ts';
import type { PumpState, WetWell } from './wet-well.ts';

// Between switches, tags are logged on these grids. All divide an hour, so every tag has a sample on the hour.
const LEVEL_EVERY = MINUTE;
/** Under 128 s, so that no chunk of that size is empty. */
const RUN_EVERY = 2 * MINUTE;
const METERS_EVERY = { running: 10 * MINUTE, idle: HOUR };

const LEVEL_NOISE_FEET = 0.02;
const POWER_NOISE = 0.015;
const AMPS_NOISE = 0.01;
/** Three phases at 460 V, with a power factor of 0.84. */
const KILOWATTS_PER_AMP = (Math.sqrt(3) * 460 * 0.84) / 1000;
const OUTAGE_REASON = 'Comm Fail';

/** A series, with the asset and role that it belongs under. */
export interface Tag extends SampleSeries {
  asset: string;
  role: string;
}

class PumpTags {
  readonly run = new Recorder(0);
  readonly amps = new Recorder(1);
  readonly power = new Recorder(2);
  readonly counter = new Recorder(0);
  wasRunning = false;
  previousPower = 0;

  constructor(readonly state: PumpState) {}
}

export class Historian {
  private readonly level = new Recorder(2);
  private readonly pumps: PumpTags[];
  private readonly start: number;
  private readonly outage: Fault | undefined;
  private readonly stuckLevel: Fault | undefined;
  private levelReading = 0;
  private previousRunningCount = 0;

  constructor(
    private readonly station: Station,
    private readonly well: WetWell,
    faults: StationFaults,
    private readonly random: Random,
  ) {
    this.pumps = well.pumps.map((state) => new PumpTags(state));
    this.start = well.time;
    this.outage = faults.outage;
    this.stuckLevel = faults['stuck-level'];
  }

  /** Logs what is due now. It must be called at every whole minute and after every switch. */
  scan(): void {
    const { time, runningCount } = this.well;
    const switched = runningCount !== this.previousRunningCount;
    if (isDuring(this.outage, time)) this.logOutage(time);
    else {
      if (switched || this.isDue(LEVEL_EVERY)) this.logLevel(time);
      for (const tags of this.pumps) this.logPump(tags, time, switched);
    }
    this.previousRunningCount = runningCount;
    for (const tags of this.pumps) {
      tags.wasRunning = tags.state.running;
      tags.previousPower = tags.state.power;
    }
  }

  tags(): Tag[] {
    const { id } = this.station;
    return [
      { id: `${id}_LEVEL`, asset: id, role: 'level', unit: 'ft', samples: this.level.samples() },
      ...this.pumps.flatMap(({ state, run, amps, power, counter }) => {
        const { id: asset, tag } = state.pump;
        return [
          { id: `${tag}_RUN`, asset, role: 'run', unit: null, samples: run.samples() },
          { id: `${tag}_AMPS`, asset, role: 'amps', unit: 'A', samples: amps.samples() },
          { id: `${tag}_KW`, asset, role: 'power', unit: 'kW', samples: power.samples() },
          { id: `${tag}_TOTAL`, asset, role: 'counter', unit: 'gal', samples: counter.samples() },
        ];
      }),
    ];
  }

  private isDue(every: number): boolean {
    return Number.isInteger((this.well.time - this.start) / every);
  }

  private logLevel(time: number): void {
    const isFrozen = isDuring(this.stuckLevel, time) && time !== this.stuckLevel?.from;
    if (!isFrozen) this.levelReading = this.well.level + this.random.noise(LEVEL_NOISE_FEET);
    this.level.add(time, this.levelReading);
  }

  private logPump(tags: PumpTags, time: number, switched: boolean): void {
    const { running, power, counted } = tags.state;
    if (running !== tags.wasRunning || this.isDue(RUN_EVERY)) tags.run.add(time, running ? 1 : 0);

    const jumped = switched && (running || tags.wasRunning);
    // Without the reading just before a jump, a line through the samples would ramp across the whole rest or run.
    if (jumped && !isDuring(this.outage, time - SECOND)) this.logMotor(tags, time - SECOND, tags.previousPower);
    if (jumped || this.isDue(running ? METERS_EVERY.running : METERS_EVERY.idle)) {
      this.logMotor(tags, time, power);
      tags.counter.add(time, counted);
    }
  }

  private logMotor(tags: PumpTags, time: number, power: number): void {
    const reading = power * (1 + this.random.noise(POWER_NOISE));
    tags.power.add(time, reading);
    tags.amps.add(time, (reading / KILOWATTS_PER_AMP) * (1 + this.random.noise(AMPS_NOISE)));
  }

  /** Each poll fails, and switches go unseen. */
  private logOutage(time: number): void {
    if (this.isDue(LEVEL_EVERY)) this.level.addBad(time, OUTAGE_REASON);
    for (const { run, amps, power, counter } of this.pumps) {
      if (this.isDue(RUN_EVERY)) run.addBad(time, OUTAGE_REASON);
      if (this.isDue(METERS_EVERY.idle)) for (const meter of [amps, power, counter]) meter.addBad(time, OUTAGE_REASON);
    }
  }
}
