import type { Page } from '../state/navigation.svelte.ts';

export const fleetPage: Page<Record<string, never>> = {
  name: 'fleet',
  section: 'fleet',
  load: () => import('./FleetPage.svelte'),
};

export const pumpLibraryPage: Page<{ name?: string }> = {
  name: 'pump-library',
  section: 'scripts',
  load: () => import('./library/PumpLibraryPage.svelte'),
};
