import type { Icon } from '../ui/icon.ts';
import type { Anchor } from '../ui/placement.ts';

export interface MenuItem {
  title: string;
  run: () => unknown;
  icon?: Icon;
  shortcut?: string;
  checked?: boolean;
  disabled?: boolean;
  danger?: boolean;
  /** A line is drawn between neighbours of different groups. */
  group?: string;
}

interface OpenMenu {
  anchor: Anchor;
  items: MenuItem[];
  /** Left and Right, in a menu bar. */
  onstep?: (step: -1 | 1) => void;
}

export const menus = new (class {
  open = $state.raw<OpenMenu | undefined>();
})();

/** Opens a menu under a button, or closes the one that is open there. */
export function toggleMenu(anchor: HTMLElement, items: MenuItem[], onstep?: OpenMenu['onstep']): void {
  menus.open = menus.open?.anchor === anchor ? undefined : { anchor, items, onstep };
}

/** For `oncontextmenu`. */
export function openContextMenu(event: MouseEvent, items: MenuItem[]): void {
  event.preventDefault();
  event.stopPropagation();
  if (items.length > 0) menus.open = { anchor: { x: event.clientX, y: event.clientY }, items };
}
