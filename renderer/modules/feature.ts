import Files from '@lucide/svelte/icons/files';
import PackageOpen from '@lucide/svelte/icons/package-open';
import PackagePlus from '@lucide/svelte/icons/package-plus';
import type { Feature } from '../shell/feature.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import ContentsDialog from './ContentsDialog.svelte';
import DeployDialog from './DeployDialog.svelte';
import WriteDialog from './WriteDialog.svelte';

const place = { menu: 'Model', group: 'modules' } as const;

export const modules: Feature = {
  commands: [
    {
      ...place,
      title: 'Deploy a module…',
      icon: PackageOpen,
      supplies: 'assets',
      run: () => openDialog(DeployDialog, {}),
    },
    { ...place, title: 'Write the project as a module…', icon: PackagePlus, run: () => openDialog(WriteDialog, {}) },
    { ...place, title: 'Stored files and origins…', icon: Files, run: () => openDialog(ContentsDialog, {}) },
  ],
};
