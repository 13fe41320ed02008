import type { Page } from '../state/navigation.svelte.ts';

export const journalPage: Page<{ tab?: 'changes' | 'corrections' }> = {
  name: 'journal',
  section: 'journal',
  reused: true,
  load: () => import('./JournalPage.svelte'),
};
