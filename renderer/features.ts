import { assetEditing } from './assets/editing/feature.ts';
import { browsing } from './browse/feature.ts';
import { fleet } from './fleet/feature.ts';
import { health } from './health/feature.ts';
import { folders } from './folders/feature.ts';
import { importing } from './import/feature.ts';
import { linking } from './links/feature.ts';
import { mapping } from './mappings/feature.ts';
import { modelling } from './model/feature.ts';
import { modules } from './modules/feature.ts';
import { projects } from './projects/feature.ts';
import { reporting } from './reports/feature.ts';
import { scripting } from './scripts/feature.ts';
import type { Feature } from './shell/feature.ts';
import { viewing } from './shell/view-commands.ts';
import { upkeep } from './upkeep/feature.ts';

/** Everything that the window offers, in the order of the rail and the menus. */
export const FEATURES: Feature[] = [
  projects,
  browsing,
  fleet,
  health,
  reporting,
  importing,
  folders,
  mapping,
  assetEditing,
  linking,
  scripting,
  modelling,
  upkeep,
  modules,
  // The shell's own entries come last.
  viewing,
];
