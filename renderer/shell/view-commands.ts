import ArrowLeft from '@lucide/svelte/icons/arrow-left';
import ArrowRight from '@lucide/svelte/icons/arrow-right';
import PanelLeft from '@lucide/svelte/icons/panel-left';
import Search from '@lucide/svelte/icons/search';
import { openDialog } from '../state/dialogs.svelte.ts';
import { themeChoice, type ThemeChoice } from '../theme/theme.svelte.ts';
import type { Feature, WindowCommand } from './feature.ts';
import { sidebarHidden } from './layout.ts';
import Palette from './Palette.svelte';
import { focusPane } from './panes.ts';

export const showPalette = {
  title: 'Search or run a command…',
  icon: Search,
  shortcut: 'Mod+K',
  menu: 'View',
  group: 'palette',
  withoutProject: true,
  run: () => openDialog(Palette, {}),
} satisfies WindowCommand;

function chooseTheme(choice: ThemeChoice, title: string): WindowCommand {
  return {
    title,
    menu: 'View',
    group: 'theme',
    withoutProject: true,
    checked: () => themeChoice.value === choice,
    run: () => (themeChoice.value = choice),
  };
}

export const viewing: Feature = {
  commands: [
    showPalette,
    { title: 'Back', icon: ArrowLeft, shortcut: 'Alt+ArrowLeft', menu: 'View', group: 'go', run: () => history.back() },
    {
      title: 'Forward',
      icon: ArrowRight,
      shortcut: 'Alt+ArrowRight',
      menu: 'View',
      group: 'go',
      run: () => history.forward(),
    },
    {
      title: 'Show or hide the sidebar',
      icon: PanelLeft,
      shortcut: 'Mod+B',
      menu: 'View',
      group: 'layout',
      run: () => (sidebarHidden.value = !sidebarHidden.value),
    },
    { title: 'Go to the next pane', shortcut: 'F6', menu: 'View', group: 'layout', run: () => focusPane(1) },
    { title: 'Go to the previous pane', shortcut: 'Shift+F6', run: () => focusPane(-1) },
    chooseTheme('light', 'Light theme'),
    chooseTheme('dark', 'Dark theme'),
    chooseTheme('system', 'System theme'),
  ],
};
