import type { Page } from '../state/navigation.svelte.ts';

export const startPage: Page<object> = { name: 'start', section: 'browse', load: () => import('./StartPage.svelte') };
