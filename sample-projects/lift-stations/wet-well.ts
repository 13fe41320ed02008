// The physics and the controls of one station. Pumps switch on whole seconds, and flows hold still within a step.
import { MINUTE, SECOND } from '#core/time/calendar.ts';
import { BACKFLOW, CLOG, isDuring, SHORT_CYCLE_BAND, type StationFaults, WRONG_TOTALIZER_SHARE } from './faults.ts';
import { GALLONS_PER_CUBIC_FOOT, type Pump, type Station } from './stations.ts';
import type { Fault } from './truth.ts';

/** Each further pump starts this many ft above the one before it. */
const LAG_STEP = 0.8;
/** A fuller well means less lift, and so more flow. */
const FLOW_GAIN_PER_FOOT = 0.012;
/** Pumps share one force main. By the number running: what each gives, of its flow alone. */
const SHARED_MAIN = [0, 1, 0.85, 0.72];
/** A centrifugal pump's power changes by this share of a change in its flow. */
const POWER_PER_FLOW = 0.35;

export interface PumpState {
  readonly pump: Pump;
  running: boolean;
  /** gpm */
  flow: number;
  /** kW */
  power: number;
  /** The gallons that its totalizer has counted. */
  counted: number;
}

export class WetWell {
  readonly pumps: PumpState[];
  /** ft */
  level: number;
  runningCount = 0;
  /** The gpm that run back from the force main. */
  backflow = 0;

  private lead = 0;
  private readonly shortCycling: Fault | undefined;
  private readonly clogging: Fault | undefined;
  private readonly leak: Fault | undefined;
  private readonly wrongTotalizer: Fault | undefined;

  /** `counted` gives each totalizer's first reading. */
  constructor(
    private readonly station: Station,
    faults: StationFaults,
    public time: number,
    counted: (pump: Pump) => number,
  ) {
    this.pumps = station.pumps.map((pump) => ({ pump, running: false, flow: 0, power: 0, counted: counted(pump) }));
    this.level = (station.stopLevel + station.startLevel) / 2;
    this.shortCycling = faults['short-cycling'];
    this.clogging = faults.clogging;
    this.leak = faults['leaking-check-valve'];
    this.wrongTotalizer = faults['wrong-totalizer'];
  }

  /** Starts or stops pumps as the level asks, and sets their flows for the next step. Returns the one that started. */
  control(): PumpState | null {
    let started: PumpState | null = null;
    if (this.level >= this.nextStartLevel()) started = this.startNext();
    else if (this.runningCount > 0 && this.level <= this.station.stopLevel) this.stopAll();
    for (const state of this.pumps) if (state.running) this.findDutyPoint(state);
    return started;
  }

  /** Moves on by `limit` seconds, or to the first second at which a pump must switch. Returns the seconds taken. */
  advance(inflow: number, limit: number): number {
    let netFlow = inflow + this.backflow;
    for (const state of this.pumps) netFlow -= state.flow;
    const risePerSecond = netFlow / 60 / GALLONS_PER_CUBIC_FOOT / this.station.area;
    const distance = risePerSecond >= 0 ? this.nextStartLevel() - this.level : this.level - this.station.stopLevel;
    const seconds = Math.min(limit, Math.max(1, Math.ceil(distance / Math.abs(risePerSecond))));

    for (const state of this.pumps) {
      const share = this.afflicts(this.wrongTotalizer, state) ? WRONG_TOTALIZER_SHARE : 1;
      state.counted += (share * state.flow * seconds * SECOND) / MINUTE;
    }
    if (this.backflow > 0) this.backflow *= Math.exp(-seconds / BACKFLOW.fadeSeconds);
    this.level += risePerSecond * seconds;
    this.time += seconds * SECOND;
    return seconds;
  }

  private nextStartLevel(): number {
    const { stopLevel, startLevel } = this.station;
    if (this.runningCount === this.pumps.length) return Infinity;
    if (this.runningCount === 0 && isDuring(this.shortCycling, this.time)) {
      return stopLevel + SHORT_CYCLE_BAND * (startLevel - stopLevel);
    }
    return startLevel + this.runningCount * LAG_STEP;
  }

  private startNext(): PumpState {
    const state = this.pumps[(this.lead + this.runningCount) % this.pumps.length]!;
    state.running = true;
    this.runningCount++;
    // The pressure of a running pump slams a hanging valve shut.
    this.backflow = 0;
    return state;
  }

  private stopAll(): void {
    for (const state of this.pumps) {
      if (state.running && this.afflicts(this.leak, state)) this.backflow = BACKFLOW.share * state.pump.flow;
      state.running = false;
      state.flow = 0;
      state.power = 0;
    }
    this.runningCount = 0;
    this.lead = (this.lead + 1) % this.pumps.length;
  }

  private findDutyPoint(state: PumpState): void {
    const aboveMiddle = this.level - (this.station.stopLevel + this.station.startLevel) / 2;
    const share = SHARED_MAIN[this.runningCount]! * (1 + FLOW_GAIN_PER_FOOT * aboveMiddle);
    const clog = this.clogOf(state);
    state.flow = state.pump.flow * share * (1 - CLOG.flowLoss * clog);
    state.power = state.pump.power * (1 + POWER_PER_FLOW * (share - 1)) * (1 + CLOG.extraPower * clog);
  }

  /** From 0 for a clean pump to 1 for a fully built-up clog. */
  private clogOf(state: PumpState): number {
    if (!this.clogging || !this.afflicts(this.clogging, state)) return 0;
    const { from, to } = this.clogging;
    return Math.min(1, (this.time - from) / (CLOG.buildUp * (to - from)));
  }

  private afflicts(fault: Fault | undefined, state: PumpState): boolean {
    return fault?.asset === state.pump.id && isDuring(fault, this.time);
  }
}
