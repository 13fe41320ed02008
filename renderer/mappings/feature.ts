import Braces from '@lucide/svelte/icons/braces';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { playgroundPage } from './pages.ts';

export const mapping: Feature = {
  pages: [playgroundPage],
  commands: [
    {
      title: 'Mappings for JSON messages',
      icon: Braces,
      menu: 'Data',
      group: 'import',
      run: () => navigate(playgroundPage, {}),
    },
  ],
};
