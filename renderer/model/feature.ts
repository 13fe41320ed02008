import Network from '@lucide/svelte/icons/network';
import Table2 from '@lucide/svelte/icons/table-2';
import type { Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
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
    menu: 'Model',
    group: 'model',
    run: () => navigate(page, {}),
  })),
  destinations: async () =>
    (await api.model.schema({})).views.map(({ id, externalId, space, version }) => ({
      label: externalId,
      detail: `view in ${space}/${version}`,
      icon: Table2,
      value: () => navigate(viewPage, { view: id }),
    })),
};
