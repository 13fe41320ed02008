export interface LibraryScript {
  name: string;
  description: string;
  source: string;
  on: 'pump' | 'station';
}

/** The scripts that come with Weir. Attaching one copies it into the project, so an update never changes its figures. */
export const PUMP_LIBRARY: readonly LibraryScript[] = [];
