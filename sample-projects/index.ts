import type { SampleBuilder } from './sample.ts';

/** The sample projects by name. Each is imported only when it is asked for. */
export const SAMPLE_PROJECTS: ReadonlyMap<string, () => Promise<SampleBuilder>> = new Map([
  ['lift-stations', async () => (await import('./lift-stations/project.ts')).buildLiftStations],
]);
