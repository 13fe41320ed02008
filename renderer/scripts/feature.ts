import FileCode from '@lucide/svelte/icons/file-code';
import FilePlus from '@lucide/svelte/icons/file-plus';
import FileUp from '@lucide/svelte/icons/file-up';
import Network from '@lucide/svelte/icons/network';
import Pencil from '@lucide/svelte/icons/pencil';
import Plus from '@lucide/svelte/icons/plus';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Trash2 from '@lucide/svelte/icons/trash-2';
import { assetPage } from '../browse/pages.ts';
import type { Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { navigate, propsOf } from '../state/navigation.svelte.ts';
import { importScripts } from './library/actions.ts';
import LibrarySidebar from './library/LibrarySidebar.svelte';
import { libraryPage, parameterPage, scriptPage } from './pages.ts';
import DependenciesDialog from './parameter/DependenciesDialog.svelte';
import { removeParameter } from './parameter/remove.ts';
import { offerUnsaved } from './unsaved.ts';

export const scripting: Feature = {
  sections: [{ id: 'scripts', title: 'Scripts', icon: FileCode, home: libraryPage, sidebar: LibrarySidebar }],
  pages: [libraryPage, scriptPage, parameterPage],
  commands: [
    {
      title: 'New virtual parameter',
      icon: SquareFunction,
      menu: 'Analysis',
      group: 'scripts',
      supplies: 'parameters',
      run: () => navigate(parameterPage, { asset: propsOf(assetPage)?.id }),
    },
    { title: 'New script', icon: FilePlus, menu: 'Analysis', group: 'scripts', run: () => navigate(scriptPage, {}) },
    { title: 'Add scripts from files…', icon: FileUp, menu: 'Analysis', group: 'scripts', run: importScripts },
  ],
  assetCommands: [
    {
      title: 'New virtual parameter',
      icon: Plus,
      group: 'add',
      panel: 'parameters',
      run: ({ id }) => navigate(parameterPage, { asset: id }),
    },
  ],
  seriesCommands: [
    { title: 'Dependencies…', icon: Network, group: 'look', run: ({ id }) => openDialog(DependenciesDialog, { id }) },
    {
      title: 'Edit',
      icon: Pencil,
      group: 'edit',
      inline: true,
      when: ({ virtual }) => virtual,
      run: ({ id }) => navigate(parameterPage, { id }),
    },
    {
      title: 'Remove the parameter',
      icon: Trash2,
      group: 'delete',
      danger: true,
      when: ({ virtual }) => virtual,
      run: ({ id }) => removeParameter(id),
    },
  ],
  destinations: async () =>
    (await api.scripts.list({})).map(({ name }) => ({
      label: name,
      detail: 'script',
      icon: FileCode,
      value: () => navigate(scriptPage, { name }),
    })),
  opened: offerUnsaved,
};
