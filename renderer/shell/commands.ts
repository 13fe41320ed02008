import { dialogs } from '../state/dialogs.svelte.ts';
import type { MenuItem } from '../state/menus.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { attempt } from '../state/toasts.svelte.ts';
import { isTyping, matchesShortcut } from '../ui/shortcuts.ts';
import type { AssetTarget, Command, SeriesTarget, WindowCommand } from './feature.ts';
import { registered } from './registry.ts';

/** The commands that apply to `target`, ready for a menu or a button. */
export function itemsFor<Target>(commands: Command<Target>[], target: Target): MenuItem[] {
  return commands.filter((command) => command.when?.(target) ?? true).map((command) => itemFor(command, target));
}

/** The window's own commands. Those that do not apply now are disabled. */
export function windowItems(include: (command: WindowCommand) => boolean = () => true): MenuItem[] {
  return registered('commands')
    .filter(include)
    .map((command) => {
      const applies = Boolean(session.project || command.withoutProject) && (command.when?.() ?? true);
      return { ...itemFor(command, undefined), disabled: !applies };
    });
}

export function assetItems(asset: AssetTarget): MenuItem[] {
  return byGroup(itemsFor(registered('assetCommands'), asset));
}

export function seriesItems(series: SeriesTarget): MenuItem[] {
  return byGroup(itemsFor(registered('seriesCommands'), series));
}

/** Brings the items of each group together, in the order in which the groups first appear; dangerous ones go last. */
export function byGroup(items: MenuItem[]): MenuItem[] {
  const groups = items.map(({ group }) => group);
  const rank = (item: MenuItem): number => (item.danger ? items.length : 0) + groups.indexOf(item.group);
  return items.toSorted((a, b) => rank(a) - rank(b));
}

/** Runs the item whose shortcut was pressed. Plain keys are left to a field that has the focus. */
export function runShortcut(event: KeyboardEvent, items: MenuItem[]): void {
  if (event.defaultPrevented || dialogs.open.length > 0) return;
  const item = items.find(({ shortcut, disabled }) => shortcut && !disabled && matchesShortcut(event, shortcut));
  if (!item || (isTyping(event) && !/Mod|F\d/.test(item.shortcut!))) return;
  event.preventDefault();
  void attempt(item.run);
}

function itemFor<Target>(command: Command<Target>, target: Target): MenuItem {
  const { title, icon, shortcut, group, danger } = command;
  return { title, icon, shortcut, group, danger, checked: command.checked?.(), run: () => command.run(target) };
}
