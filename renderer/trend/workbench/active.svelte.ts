import type { Workbench } from './workbench.svelte.ts';

/** The workbench on the page that shows, for the commands that act on it. */
export const active = new (class {
  workbench = $state.raw<Workbench | undefined>();
})();
