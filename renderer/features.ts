import { browsing } from './browse/feature.ts';
import { projects } from './projects/feature.ts';
import type { Feature } from './shell/feature.ts';
import { viewing } from './shell/view-commands.ts';

/** Everything that the window offers, in the order of the rail and the menus. */
export const FEATURES: Feature[] = [
  projects,
  browsing,
  // The shell's own entries come last.
  viewing,
];
