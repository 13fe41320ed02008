import type { Component } from 'svelte';
import type { MenuItem } from '../state/menus.svelte.ts';
import type { Page, Place } from '../state/navigation.svelte.ts';
import type { Choice } from '../ui/choice.ts';
import type { Icon } from '../ui/icon.ts';

export const MENUS = ['File', 'Data', 'Analysis', 'Model', 'View'] as const;

/** Something that the user can do. One entry feeds the menus, the palette, the shortcut and the buttons. */
export interface Command<Target = void> {
  title: string;
  icon?: Icon;
  /** Such as "Mod+Shift+E". */
  shortcut?: string;
  /** Neighbours in a menu; a line parts one group from the next. */
  group?: string;
  danger?: boolean;
  /** Whether it applies now. Reactive. */
  when?: (target: Target) => boolean;
  checked?: () => boolean;
  /** What it throws is shown to the user. */
  run: (target: Target) => unknown;
}

export interface WindowCommand extends Command {
  menu?: (typeof MENUS)[number];
  /** Also available while no project is open. */
  withoutProject?: boolean;
  /** It is also a button wherever a project still lacks these. */
  supplies?: 'series' | 'assets' | 'links' | 'parameters';
}

export interface AssetTarget {
  id: string;
  name: string;
}

/** In the context menu of the tree and the menu of the asset page. */
export interface AssetCommand extends Command<AssetTarget> {
  /** It is also a button on this panel of the asset page. */
  panel?: 'series' | 'parameters' | 'properties' | 'children';
}

export interface SeriesTarget {
  id: string;
  virtual: boolean;
  /** Given where the series is shown as part of an asset. */
  asset?: AssetTarget;
  role?: string;
  /** It is linked to that asset, but has no role yet. */
  isLoose?: boolean;
}

/** In the menu of a series or virtual parameter, wherever one is listed. */
export interface SeriesCommand extends Command<SeriesTarget> {
  /** It is also a button on the series' row of the asset page. */
  inline?: boolean;
}

/** A button on the rail at the left. It leads back to the page last seen in it, or at first to `home`. */
export interface Section {
  id: string;
  title: string;
  icon: Icon;
  /** Shown without props. */
  home: Page;
  /** Stays beside all the pages of the section. */
  sidebar?: Component;
}

export type Destination = Choice<() => unknown>;

/** What a folder of the window adds to it. List it in features.ts. */
export interface Feature {
  sections?: Section[];
  pages?: Page[];
  commands?: WindowCommand[];
  assetCommands?: AssetCommand[];
  seriesCommands?: SeriesCommand[];
  /** What the palette can lead to, beside commands. */
  destinations?: () => Destination[] | Promise<Destination[]>;
  /** The commands of what the page shows, such as an asset, for the palette. */
  shown?: () => { name: string; items: MenuItem[] } | undefined;
  /** Where a project opens for the first time, if it has a say in that. */
  opening?: () => Promise<Place | undefined>;
  /** Runs each time that a project has opened on its first page. */
  opened?: () => void;
  /** Takes files and folders that are dropped anywhere on the window. */
  fileDrop?: { title: string; text: string; take: (dropped: DataTransfer) => unknown };
}
