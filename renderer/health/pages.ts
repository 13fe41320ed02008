import type { Page } from '../state/navigation.svelte.ts';

/** `selected` is the series whose problems are listed. */
export const healthPage: Page<{ selected?: string }> = {
  name: 'health',
  section: 'health',
  load: () => import('./HealthPage.svelte'),
};
