import type { Page } from '../state/navigation.svelte.ts';

export const libraryPage: Page<Record<string, never>> = {
  name: 'library',
  section: 'scripts',
  load: () => import('./library/LibraryPage.svelte'),
};

export type ScriptTab = 'script' | 'history' | 'uses';

/** The script of this `name`, or else a new one. Several new ones are told apart by `draft`. */
export const scriptPage: Page<{ name?: string; draft?: string; tab?: ScriptTab }> = {
  name: 'script',
  section: 'scripts',
  load: () => import('./library/ScriptPage.svelte'),
};

/** The virtual parameter with this `id`, or else a new one, perhaps on an `asset` or with a `script` of the library. */
export const parameterPage: Page<{ id?: string; asset?: string; script?: string }> = {
  name: 'parameter',
  section: 'browse',
  load: () => import('./parameter/ParameterPage.svelte'),
};
