import type { Api } from '#main/api/routes.ts';

export type { TrendSettings } from '#main/trends/settings.ts';

export interface TrendSource {
  /** Names the line from one drawing to the next, and gives it its colour. For a series, use its id. */
  key: string;
  label: string;
  /** The id of a series, or a script that is being written. */
  source: Parameters<Api['trends']['read']>[0]['source'];
  /** Whether a script computes it. Its step and resolution can then be changed even before its first answer. */
  virtual: boolean;
}

export const LANE_MODES = [
  { lanes: 'unit', title: 'A lane for each unit' },
  { lanes: 'separate', title: 'A lane for each series' },
  { lanes: 'shared', title: 'One lane, with an axis for each unit' },
] as const;
