import ArrowRight from '@lucide/svelte/icons/arrow-right';
import Box from '@lucide/svelte/icons/box';
import Copy from '@lucide/svelte/icons/copy';
import ListFilter from '@lucide/svelte/icons/list-filter';
import Pencil from '@lucide/svelte/icons/pencil';
import Trash from '@lucide/svelte/icons/trash-2';
import { assetPage } from '../../browse/pages.ts';
import { scriptPage } from '../../scripts/pages.ts';
import AttachToAllDialog from '../../scripts/parameter/AttachToAllDialog.svelte';
import { api } from '../../state/api.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import { toggleMenu, type MenuItem } from '../../state/menus.svelte.ts';
import { navigate } from '../../state/navigation.svelte.ts';
import { deleteInstance, editInstance, type Subject } from '../editing/actions.ts';
import { showInstance } from '../pages.ts';
import { fullName, typedText, type PropertyInfo, type Reference, type ViewInfo } from '../values.ts';
import type { Column } from './columns.ts';
import { testsFor, type Test } from './filters.ts';

interface Table {
  editHere: (property: PropertyInfo) => void;
  filterBy: (test: Test) => void;
}

/** What can be done with one cell and its row. */
export function cellActions(subject: Required<Subject>, column: Column, { editHere, filterBy }: Table): MenuItem[] {
  const { view, kind, instance } = subject;
  const { identifier, property, target, list } = column;
  const value = column.valueIn(instance);
  const text = typedText(column, value);
  const editRow = (): unknown => editInstance(subject);
  const test: Test =
    value === null ? { property: identifier, test: 'null' } : { property: identifier, test: '=', value: text };
  const isAsset = view.properties.some(({ storedIn }) => storedIn?.startsWith('cdf_cdm:CogniteAsset.'));

  const editing = { group: 'edit', icon: Pencil };
  const items: (MenuItem | false)[] = [
    Boolean(property?.writable) && {
      ...editing,
      title: 'Edit the value',
      shortcut: 'Enter',
      run: () => editHere(property!),
    },
    { ...editing, title: 'Edit the row…', shortcut: 'Shift+Enter', run: editRow },
    { title: 'Copy the value', icon: Copy, shortcut: 'Mod+C', run: () => navigator.clipboard.writeText(text) },
    (value === null || (!list && testsFor(column).includes('='))) && {
      title: 'Filter by this value',
      icon: ListFilter,
      run: () => filterBy(test),
    },
    target !== null &&
      !list &&
      value !== null && {
        title: `Go to ${(value as Reference).externalId}`,
        icon: ArrowRight,
        run: () => showInstance(target, value as Reference),
      },
    isAsset && {
      title: 'Show in the tree',
      icon: Box,
      run: async () => navigate(assetPage, { id: (await api.assets.get({ id: fullName(instance) })).id }),
    },
    {
      title: 'Delete the row',
      icon: Trash,
      shortcut: 'Delete',
      group: 'delete',
      danger: true,
      run: () => deleteInstance(kind, instance),
    },
  ];
  return items.filter((item) => item !== false);
}

/** Opens a menu of the library's scripts, each of which can be attached to all the assets of a view. */
export async function offerScripts(anchor: HTMLElement, view: ViewInfo): Promise<void> {
  const scripts = await api.scripts.list({});
  toggleMenu(anchor, [
    ...scripts.map((script) => ({
      title: script.name,
      run: () => openDialog(AttachToAllDialog, { script, view: view.id }),
    })),
    { title: 'New script', group: 'new', run: () => navigate(scriptPage, {}) },
  ]);
}
