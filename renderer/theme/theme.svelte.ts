import { MediaQuery } from 'svelte/reactivity';
import { preference } from '../state/preferences.svelte.ts';

export type ThemeChoice = 'system' | 'light' | 'dark';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

export const themeChoice = preference<ThemeChoice>('theme', 'system');

// Derived, or a change to any other preference would draw every chart again.
const inForce = $derived.by(() => {
  if (themeChoice.value !== 'system') return themeChoice.value;
  return systemIsDark.current ? 'dark' : 'light';
});

/** Reactive. */
export function currentTheme(): 'light' | 'dark' {
  return inForce;
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = currentTheme();
}

/** The value of a CSS variable, for what is drawn on a canvas. Reactive. */
export function token(name: string): string {
  applyTheme();
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
