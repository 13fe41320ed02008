import Network from '@lucide/svelte/icons/network';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { MODEL_ENTRIES } from './entries.ts';
import ModelSidebar from './ModelSidebar.svelte';
import { viewPage } from './pages.ts';

export const modelling: Feature = {
  sections: [{ id: 'model', title: 'Model', icon: Network, home: MODEL_ENTRIES[0]!.page, sidebar: ModelSidebar }],
  pages: [...MODEL_ENTRIES.map(({ page }) => page), viewPage],
  commands: MODEL_ENTRIES.map(({ title, icon, page }) => ({
    title,
    icon,
    menu: 'Data',
    group: 'model',
    run: () => navigate(page, {}),
  })),
};
