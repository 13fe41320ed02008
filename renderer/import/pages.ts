import type { Page } from '../state/navigation.svelte.ts';

/** The files that are on their way in: their preview, and then the summary. */
export const importPage: Page<Record<string, never>> = {
  name: 'import',
  section: 'imports',
  reused: true,
  load: () => import('./ImportPage.svelte'),
};

export const historyPage: Page<Record<string, never>> = {
  name: 'imports',
  section: 'imports',
  load: () => import('./history/HistoryPage.svelte'),
};
