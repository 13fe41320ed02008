import type { Page } from '../state/navigation.svelte.ts';

export const foldersPage: Page<Record<string, never>> = {
  name: 'folders',
  section: 'imports',
  load: () => import('./FoldersPage.svelte'),
};
