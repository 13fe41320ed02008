import type { Page } from '../state/navigation.svelte.ts';

/** Where a mapping is written and tried on sample messages. */
export const playgroundPage: Page<Record<string, never>> = {
  name: 'mappings',
  section: 'imports',
  reused: true,
  load: () => import('./Playground.svelte'),
};
