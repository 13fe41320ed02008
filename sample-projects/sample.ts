// A sample project as plain data, ready to be written into a project file.
import type { Samples, TimeRange } from '#core/samples.ts';

export interface SampleProject<Truth = unknown> {
  /** An IANA name. */
  zone: string;
  /** The files of the module that declares its model, assets, links, scripts and parameters, by path. */
  module: Record<string, string>;
  series: SampleSeries[];
  /** The plant that was simulated, parents first. With the default seed, it is the one that the module declares. */
  assets: SampleAsset[];
  /** One series may be linked to several assets. */
  links: SampleLink[];
  /** The assets that another seed has given other properties than the module's. */
  varied: SampleAsset[];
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

/** What the window shows first. */
export interface OpeningView {
  asset: string;
  /** Ids of stored series and of virtual parameters. */
  series: string[];
  range: TimeRange;
}
