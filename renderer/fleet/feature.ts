import BookOpen from '@lucide/svelte/icons/book-open';
import Gauge from '@lucide/svelte/icons/gauge';
import LayoutGrid from '@lucide/svelte/icons/layout-grid';
import Power from '@lucide/svelte/icons/power';
import Settings2 from '@lucide/svelte/icons/settings-2';
import Sparkles from '@lucide/svelte/icons/sparkles';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { offerLibrary } from './library/offer.ts';
import { fleetPage, pumpLibraryPage } from './pages.ts';
import { editLimit, editReading, editStatus } from './settings/actions.ts';

const inMenu = { menu: 'Analysis', group: 'fleet' } as const;

export const fleet: Feature = {
  sections: [{ id: 'fleet', title: 'Fleet', icon: LayoutGrid, home: fleetPage }],
  pages: [fleetPage, pumpLibraryPage],
  commands: [
    { ...inMenu, title: 'Attach the pump library…', icon: Sparkles, supplies: 'parameters', run: offerLibrary },
    { ...inMenu, title: 'Read the pump library', icon: BookOpen, run: () => navigate(pumpLibraryPage, {}) },
    { ...inMenu, title: 'Limits…', icon: Gauge, run: () => editLimit({}) },
  ],
  assetCommands: [
    { title: 'Service status…', icon: Power, group: 'fleet', run: editStatus },
    { title: 'Limits…', icon: Gauge, group: 'fleet', run: ({ id }) => editLimit({ asset: id }) },
  ],
  seriesCommands: [
    {
      title: 'How it is read…',
      icon: Settings2,
      group: 'edit',
      when: ({ virtual }) => !virtual,
      run: ({ id }) => editReading(id),
    },
  ],
};
