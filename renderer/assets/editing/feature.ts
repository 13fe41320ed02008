import FolderInput from '@lucide/svelte/icons/folder-input';
import ListIcon from '@lucide/svelte/icons/list';
import Pencil from '@lucide/svelte/icons/pencil';
import Plus from '@lucide/svelte/icons/plus';
import Sheet from '@lucide/svelte/icons/sheet';
import Trash from '@lucide/svelte/icons/trash-2';
import type { Feature } from '../../shell/feature.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import { addAsset, deleteAsset, editProperties, importAssetTable, moveAsset } from './actions.ts';
import RenameDialog from './RenameDialog.svelte';

const forAssets = { menu: 'Data', group: 'assets', supplies: 'assets' } as const;

export const assetEditing: Feature = {
  commands: [
    { ...forAssets, title: 'Import an asset table…', icon: Sheet, run: () => importAssetTable() },
    { ...forAssets, title: 'Add an asset…', icon: Plus, run: () => addAsset() },
  ],
  assetCommands: [
    { title: 'Add an asset below…', icon: Plus, group: 'add', panel: 'children', run: ({ id }) => addAsset(id) },
    {
      title: 'Rename…',
      icon: Pencil,
      shortcut: 'F2',
      group: 'edit',
      run: (asset) => openDialog(RenameDialog, { asset }),
    },
    { title: 'Move…', icon: FolderInput, group: 'edit', run: moveAsset },
    { title: 'Edit properties…', icon: ListIcon, group: 'edit', panel: 'properties', run: editProperties },
    { title: 'Delete', icon: Trash, shortcut: 'Delete', group: 'delete', danger: true, run: deleteAsset },
  ],
};
