// A shortcut is written like "Mod+Shift+E", where Mod is Command on a Mac and Control elsewhere.

const IS_MAC = /Mac/.test(globalThis.navigator?.platform ?? '');
const KEY_NAMES: Record<string, string> = { ArrowLeft: '←', ArrowRight: '→', Delete: 'Del', Escape: 'Esc' };
const MAC_NAMES: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥' };

export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.split('+');
  const key = parts.pop()!;
  // Option changes the letter on a Mac, and some layouts need Shift for digits.
  const byPosition = (event.altKey && event.code === `Key${key}`) || event.code === `Digit${key}`;
  return (
    (byPosition || event.key?.toLowerCase() === key.toLowerCase()) &&
    (IS_MAC ? event.metaKey : event.ctrlKey) === parts.includes('Mod') &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}

export function shortcutLabel(shortcut: string): string {
  const names = { ...KEY_NAMES, ...(IS_MAC ? MAC_NAMES : { Mod: 'Ctrl' }) } as Record<string, string>;
  return shortcut
    .split('+')
    .map((part) => names[part] ?? part)
    .join(IS_MAC ? '' : '+');
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches('input:not([type=checkbox]), textarea, select'))
  );
}

/** Where a key moves the active row of a list, or undefined if it is no such key. */
export function movedIndex(key: string, index: number, count: number): number | undefined {
  const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12 };
  const target = key === 'Home' ? 0 : key === 'End' ? count - 1 : index + (steps[key] ?? NaN);
  return Number.isNaN(target) || count === 0 ? undefined : Math.min(count - 1, Math.max(0, target));
}
