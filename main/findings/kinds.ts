export const SEVERITIES = ['urgent', 'plan', 'data'] as const;
/** It risks a spill or a pump; it costs capacity or energy; or it spoils the figures. */
export type Severity = (typeof SEVERITIES)[number];

interface Kind {
  title: string;
  severity: Severity;
  /** What else it makes go wrong at its station. At the same time, those are part of its finding. */
  explains: string[];
}

/** A cause comes before what it explains. */
export const KINDS = {
  outage: { title: 'No data', severity: 'data', explains: [] },
  'stuck-level': {
    title: 'Stuck level sensor',
    severity: 'data',
    explains: ['weak-pump', 'design-flow', 'meter', 'inflow'],
  },
  'check-valve': { title: 'Leaking check valve', severity: 'plan', explains: ['meter', 'inflow', 'short-cycling'] },
  'weak-pump': { title: 'Weak pump', severity: 'urgent', explains: ['design-flow', 'imbalance', 'capacity'] },
  infiltration: { title: 'Storm infiltration', severity: 'plan', explains: ['inflow', 'capacity', 'short-cycling'] },
  'short-cycling': { title: 'Short cycling', severity: 'urgent', explains: ['meter', 'inflow', 'design-flow'] },
  meter: { title: 'Meter in doubt', severity: 'data', explains: ['design-flow'] },
  'design-flow': { title: 'Off its design flow', severity: 'plan', explains: ['imbalance', 'capacity'] },
  inflow: { title: 'High inflow', severity: 'plan', explains: ['capacity'] },
  imbalance: { title: 'Uneven runtime', severity: 'plan', explains: [] },
  capacity: { title: 'No spare pump', severity: 'plan', explains: [] },
  overflow: { title: 'Overflow level', severity: 'urgent', explains: [] },
  above: { title: 'Above its limit', severity: 'urgent', explains: [] },
  below: { title: 'Below its limit', severity: 'urgent', explains: [] },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
