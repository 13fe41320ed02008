import FolderSymlink from '@lucide/svelte/icons/folder-symlink';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { foldersPage } from './pages.ts';

export const folders: Feature = {
  pages: [foldersPage],
  commands: [
    {
      menu: 'Data',
      group: 'import',
      title: 'History folders',
      icon: FolderSymlink,
      run: () => navigate(foldersPage, {}),
    },
  ],
};
