// A sample project as plain data, ready to be written into a project file.
import type { Samples, TimeRange } from '#core/samples.ts';

export interface SampleProject<Truth = unknown> {
  /** An IANA name. */
  zone: string;
  /** Parents come before their children. */
  assets: SampleAsset[];
  series: SampleSeries[];
  /** One series may be linked to several assets. */
  links: SampleLink[];
  scripts: SampleScript[];
  parameters: SampleParameter[];
  opening: OpeningView;
  /** What really happened in the simulation, to check calculations against. */
  truth: Truth;
}

export interface SampleOptions {
  /** The same seed always gives the same project. */
  seed?: number;
  /** How many local days of history to make. */
  days?: number;
}

export type SampleBuilder = (options?: SampleOptions) => SampleProject;

export interface SampleAsset {
  id: string;
  name: string;
  parent: string | null;
  properties: Record<string, number | string>;
  /** By property name. */
  propertyUnits: Record<string, string>;
}

/** A series of numbers. One of only 0 and 1 is meant as step and the rest as linear, as an import would take them. */
export interface SampleSeries {
  id: string;
  unit: string | null;
  samples: Samples;
}

export interface SampleLink {
  asset: string;
  role: string;
  series: string;
}

export interface SampleScript {
  name: string;
  description: string;
  source: string;
}

/** A virtual parameter. Its series id is `asset/name`. */
export interface SampleParameter {
  asset: string;
  name: string;
  /** The name of one of the project's scripts. */
  script: string;
  unit: string | null;
  /** Each input's source, such as `role:run`. */
  inputs: Record<string, string>;
}

/** What the window shows first. */
export interface OpeningView {
  asset: string;
  /** Ids of stored series and of virtual parameters. */
  series: string[];
  range: TimeRange;
}
