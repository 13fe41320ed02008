import type { TimeRange } from '#core/samples.ts';
import type { AssetKind } from '#main/fleet/columns.ts';
import { projectPreference } from '../state/session.svelte.ts';
import type { PeriodName } from './periods.ts';
import type { RowState, Sorting } from './table/rows.ts';

/** What the user has chosen of the fleet view. Plain JSON. */
export interface FleetSettings {
  /** A name follows the end of the data. */
  period: PeriodName | TimeRange;
  kind: AssetKind;
  display: 'table' | 'heat';
  grouped: boolean;
  /** For each kind, where the user has chosen them. */
  columns: Partial<Record<AssetKind, string[]>>;
  /** The parameter of the heat map. */
  heat?: string;
  sorting?: Sorting;
  under: string;
  state: RowState;
}

const FIRST: FleetSettings = {
  period: 'all',
  kind: 'pump',
  display: 'table',
  grouped: true,
  columns: {},
  under: '',
  state: 'any',
};

/** Reactive, and kept for the next start. */
export function fleetSettings(): { readonly now: FleetSettings; change: (changes: Partial<FleetSettings>) => void } {
  const kept = projectPreference<Partial<FleetSettings>>('fleet', {});
  return {
    get now() {
      return { ...FIRST, ...kept.value };
    },
    change: (changes) => (kept.value = { ...kept.value, ...changes }),
  };
}
