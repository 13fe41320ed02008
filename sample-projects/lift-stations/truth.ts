// What really happened, taken from the simulation's state and never from the samples that it logged.
import type { TimeRange } from '#core/samples.ts';

export interface LiftStationTruth {
  days: LocalDay[];
  /** By pump id, one entry for each of `days`. */
  pumps: Record<string, PumpDay[]>;
  /** By station id, one entry for each of `days`. */
  stations: Record<string, StationDay[]>;
  faults: Fault[];
  /** The ids of the stations with no fault. */
  healthy: string[];
}

export interface LocalDay extends TimeRange {
  /** Such as 2026-03-08. */
  date: string;
}

export interface PumpDay {
  runSeconds: number;
  starts: number;
  /** Gallons pumped. */
  volume: number;
  /** The mean gpm while it ran alone, or null if it never did. */
  rate: number | null;
  /** kWh drawn. */
  energy: number;
}

export interface StationDay {
  /** The mean gpm that arrived from the sewer. */
  inflow: number;
  /** Gallons that ran back into the well through a leaking check valve. */
  backflow: number;
}

export type FaultKind =
  | 'clogging'
  | 'short-cycling'
  | 'leaking-check-valve'
  | 'infiltration'
  | 'stuck-level'
  | 'outage'
  | 'wrong-totalizer';

export interface Fault extends TimeRange {
  kind: FaultKind;
  /** The pump or station at fault. */
  asset: string;
  /** That station, or that pump's station. */
  station: string;
  description: string;
}
