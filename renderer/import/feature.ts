import FileUp from '@lucide/svelte/icons/file-up';
import FolderUp from '@lucide/svelte/icons/folder-up';
import Import from '@lucide/svelte/icons/import';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { importDropped, importFiles, importFolder } from './actions.ts';
import { historyPage, importPage } from './pages.ts';

const inDataMenu = { menu: 'Data', group: 'import' } as const;

export const importing: Feature = {
  sections: [{ id: 'imports', title: 'Imports', icon: Import, home: historyPage }],
  pages: [importPage, historyPage],
  commands: [
    { ...inDataMenu, title: 'Import files…', icon: FileUp, shortcut: 'Mod+I', supplies: 'series', run: importFiles },
    { ...inDataMenu, title: 'Import a folder…', icon: FolderUp, supplies: 'series', run: importFolder },
    { ...inDataMenu, title: 'List or undo imports', icon: Import, run: () => navigate(historyPage, {}) },
  ],
  fileDrop: {
    title: 'Drop to import',
    text: 'Historian exports, JSON messages, folders of them, an asset table or scripts.',
    take: importDropped,
  },
};
