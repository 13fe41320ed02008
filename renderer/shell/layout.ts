import { preference } from '../state/preferences.svelte.ts';

export const sidebarHidden = preference('sidebarHidden', false);
