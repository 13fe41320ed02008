import Bandage from '@lucide/svelte/icons/bandage';
import History from '@lucide/svelte/icons/history';
import Merge from '@lucide/svelte/icons/merge';
import Pencil from '@lucide/svelte/icons/pencil';
import Trash from '@lucide/svelte/icons/trash-2';
import type { Feature, SeriesTarget } from '../shell/feature.ts';
import { loadDialog } from '../state/dialogs.svelte.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { journalPage } from './pages.ts';

const inDataMenu = { menu: 'Data', group: 'journal' } as const;
const isStored = ({ virtual }: SeriesTarget): boolean => !virtual;

async function upkeepOf(id: string, how: 'rename' | 'merge' | 'remove'): Promise<void> {
  await loadDialog(import('./UpkeepDialog.svelte'), { id, how });
}

export const upkeep: Feature = {
  sections: [{ id: 'journal', title: 'Journal', icon: History, home: journalPage }],
  pages: [journalPage],
  commands: [
    {
      ...inDataMenu,
      title: 'List or undo changes',
      icon: History,
      run: () => navigate(journalPage, { tab: 'changes' }),
    },
    {
      ...inDataMenu,
      title: 'List the corrections',
      icon: Bandage,
      run: () => navigate(journalPage, { tab: 'corrections' }),
    },
  ],
  seriesCommands: [
    {
      title: 'Rename the series…',
      icon: Pencil,
      group: 'upkeep',
      when: isStored,
      run: ({ id }) => upkeepOf(id, 'rename'),
    },
    {
      title: 'Merge into another…',
      icon: Merge,
      group: 'upkeep',
      when: isStored,
      run: ({ id }) => upkeepOf(id, 'merge'),
    },
    {
      title: 'Remove the series…',
      icon: Trash,
      group: 'delete',
      danger: true,
      when: isStored,
      run: ({ id }) => upkeepOf(id, 'remove'),
    },
  ],
};
