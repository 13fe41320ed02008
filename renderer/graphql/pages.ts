import type { Page } from '../state/navigation.svelte.ts';

export const graphqlPage: Page<{ model?: string }> = {
  name: 'graphql',
  section: 'model',
  load: () => import('./GraphqlPage.svelte'),
};
