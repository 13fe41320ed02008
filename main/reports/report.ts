// A report, ready to be shown or written. The window, the terminal and both kinds of file show this one thing.

import type { TimeRange } from '#core/samples.ts';
import type { PointValue } from '../series/points.ts';
import type { Row } from './period.ts';

export interface Cell {
  /** Null where it is unknown, or its script failed. */
  value: PointValue;
  /** The share of its period in which every stored series behind it is known. */
  coverage: number;
  corrected: boolean;
  /** Why its script failed. */
  problem: string | null;
  /** The value as it is printed. */
  text: string;
  /** The signs that follow it, as the report's legend explains them. */
  marks: string;
}

export interface Column {
  key: string;
  asset: string | null;
  parameter: string;
  /** Null for a sum that the report makes itself. */
  series: string | null;
  /** What names it outside its table, such as "Pump 2 at Mill Road, Volume". */
  label: string;
  group: string;
  heading: string;
  unit: string | null;
  /** A word on how it is made, such as "totalizer" or "mean". */
  method: string | null;
  decimals: number;
  /** Whether its rows should add up to its total. */
  isAdditive: boolean;
  /** One for each row. */
  cells: Cell[];
  /** Its value for the whole period at once. Null where it describes no period. */
  total: Cell | null;
  /** Only where the rows do not add up to the total. */
  sumOfRows: Cell | null;
}

export interface Notes {
  title: string;
  lines: string[];
}

export interface Section {
  asset: string | null;
  title: string;
  /** The assets above it. */
  place: string;
  columns: Column[];
  /** The least coverage in each row, and last in the totals, as a share and as it is printed. */
  known: { share: number; text: string }[];
  notes: Notes[];
  corrections: number;
  findings: number;
  /** The keys of the columns that stand for all of it in the summary. */
  headline: string[];
}

/** A line for each section. Only the station report has headings, and totals under them. */
export interface Summary {
  headings: string[];
  lines: (Pick<Section, 'title' | 'corrections' | 'findings'> & {
    totals: ({ cell: Cell; decimals: number } | null)[];
    /** Of its volumes. */
    methods: string;
    known: Section['known'][number];
  })[];
}

export interface Report {
  name: string;
  project: string;
  period: TimeRange;
  /** Such as "March 2026". */
  periodLabel: string;
  every: string;
  rows: Row[];
  /** The headings of the first column, and of the rows under the last one. */
  headings: { row: string; total: string; sumOfRows: string };
  sections: Section[];
  summary: Summary;
  /** For the first page: the period, the zone, the issue. */
  facts: [label: string, text: string][];
  /** "Draft", or such as "Issue 2". */
  standing: string;
  legend: string;
  /** For the first page: warnings, what changed since the last issue, and sources. */
  notes: Notes[];
  warnings: string[];
}
