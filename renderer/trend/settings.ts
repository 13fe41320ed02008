import type { TimeRange } from '#core/samples.ts';
import type { Api } from '#main/api/routes.ts';
import type { LaneMode } from './chart/layout.ts';

export interface TrendSource {
  /** Names the line from one drawing to the next, and gives it its colour. For a series, use its id. */
  key: string;
  label: string;
  /** The id of a series, or a script that is being written. */
  source: Parameters<Api['trends']['read']>[0]['source'];
  /** Whether a script computes it. Its step and resolution can then be changed even before its first answer. */
  virtual: boolean;
}

/** What the user has chosen of a trend. Plain JSON. */
export interface TrendSettings {
  /** By default, all of the data. */
  range?: TimeRange;
  /** The step between the points of virtual parameters. By default it follows the range. */
  every?: string;
  /** In seconds; by default 1. */
  resolution?: number;
  lanes?: LaneMode;
}
