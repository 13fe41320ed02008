import type { Page } from '../state/navigation.svelte.ts';

export const transformationsPage: Page<{ id?: string; kind?: 'transformation' | 'workflow' }> = {
  name: 'transformations',
  section: 'model',
  reused: true,
  load: () => import('./TransformationsPage.svelte'),
};

export const rawPage: Page<{ dbName?: string; tableName?: string }> = {
  name: 'raw',
  section: 'model',
  reused: true,
  load: () => import('./RawPage.svelte'),
};
