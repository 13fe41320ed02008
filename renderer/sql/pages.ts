import type { Page } from '../state/navigation.svelte.ts';

export const sqlPage: Page<Record<string, never>> = {
  name: 'sql',
  section: 'model',
  load: () => import('./SqlPage.svelte'),
};
