// All that can be done with a trend. It feeds the trend's menus, the palette, the keys and their list.

import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import Bandage from '@lucide/svelte/icons/bandage';
import Bookmark from '@lucide/svelte/icons/bookmark';
import ChartScatter from '@lucide/svelte/icons/chart-scatter';
import Keyboard from '@lucide/svelte/icons/keyboard';
import Layers from '@lucide/svelte/icons/layers-2';
import ListChecks from '@lucide/svelte/icons/list-checks';
import MessageSquarePlus from '@lucide/svelte/icons/message-square-plus';
import Ruler from '@lucide/svelte/icons/ruler';
import ScanSearch from '@lucide/svelte/icons/scan-search';
import { UNIT_SYSTEMS } from '#core/units.ts';
import type { Command, WindowCommand } from '../../shell/feature.ts';
import { SYSTEM_NAMES, unitSystem } from '../units.svelte.ts';
import { chooseEarlier, chooseSwap, explainAtCursor, saveTrend, showKeys, swapBy, writeNote } from './actions.ts';
import { active } from './active.svelte.ts';
import type { Workbench } from './workbench.svelte.ts';

const overTime = ({ xy }: Workbench): boolean => !xy;

export const TREND_COMMANDS = {
  explain: {
    title: 'Explain this number…',
    icon: ScanSearch,
    shortcut: 'E',
    group: 'point',
    when: ({ view }) => view.entries.some(({ virtual }) => virtual),
    run: explainAtCursor,
  },
  cursorA: {
    title: 'Put cursor A here',
    shortcut: 'A',
    group: 'point',
    when: overTime,
    run: (bench) => bench.placeCursor('from'),
  },
  cursorB: {
    title: 'Put cursor B here',
    shortcut: 'B',
    group: 'point',
    when: overTime,
    run: (bench) => bench.placeCursor('to'),
  },
  cursors: {
    title: 'Show or hide the two cursors',
    icon: Ruler,
    shortcut: 'C',
    group: 'mark',
    run: (bench) => (bench.tab === 'cursors' ? bench.measure(undefined) : bench.showTab('cursors')),
  },
  note: {
    title: 'Add a note…',
    icon: MessageSquarePlus,
    shortcut: 'N',
    group: 'mark',
    run: (bench) => writeNote(bench),
  },
  correct: {
    title: 'Correct a span…',
    icon: Bandage,
    shortcut: 'F',
    group: 'mark',
    when: (bench) => overTime(bench) && bench.corrections.correctable.length > 0,
    run: ({ corrections, span }) => corrections.start(span),
  },
  raw: {
    title: 'Show or hide the raw samples',
    shortcut: 'W',
    group: 'mark',
    when: ({ corrections }) => corrections.hasRaw,
    run: ({ corrections }) => (corrections.showsRaw = !corrections.showsRaw),
  },
  events: {
    title: 'Show or hide events',
    icon: ListChecks,
    shortcut: 'V',
    group: 'mark',
    run: (bench) => (bench.tab === 'events' ? bench.hideEvents() : bench.showTab('events')),
  },
  earlier: {
    title: 'Compare with an earlier period…',
    icon: Layers,
    shortcut: 'O',
    group: 'view',
    when: overTime,
    run: chooseEarlier,
  },
  xy: {
    title: 'XY plot',
    icon: ChartScatter,
    shortcut: 'X',
    group: 'view',
    when: ({ plottable }) => plottable.length > 1,
    run: (bench) => bench.toggleXy(),
  },
  lanes: { title: 'Change the lanes', shortcut: 'L', group: 'view', when: overTime, run: (bench) => bench.nextLanes() },
  swap: { title: 'Swap to another asset…', icon: ArrowLeftRight, shortcut: 'S', group: 'asset', run: chooseSwap },
  nextAsset: { title: 'Swap to the next asset', shortcut: 'J', group: 'asset', run: (bench) => swapBy(bench, 1) },
  previousAsset: {
    title: 'Swap to the previous asset',
    shortcut: 'K',
    group: 'asset',
    run: (bench) => swapBy(bench, -1),
  },
  range: { title: 'Choose a range…', shortcut: 'R', group: 'range', run: ({ view }) => (view.choosingRange = true) },
  back: {
    title: 'Previous range',
    shortcut: 'Backspace',
    group: 'range',
    when: ({ view }) => view.canGoBack,
    run: ({ view }) => view.goBack(),
  },
  forward: {
    title: 'Next range',
    shortcut: 'Shift+Backspace',
    group: 'range',
    when: ({ view }) => view.canGoForward,
    run: ({ view }) => view.goForward(),
  },
  focus: { title: 'Go to the chart', shortcut: 'G', group: 'range', run: (bench) => bench.focusChart() },
  save: { title: 'Save the trend…', icon: Bookmark, shortcut: 'Mod+S', group: 'keep', run: saveTrend },
  keys: {
    title: 'Keys of the trend',
    icon: Keyboard,
    shortcut: 'Shift+?',
    group: 'keep',
    run: (): unknown => showKeys(Object.values(TREND_COMMANDS)),
  },
} satisfies Record<string, Command<Workbench>>;

export const trendWindowCommands: WindowCommand[] = [
  ...Object.values(TREND_COMMANDS).map(({ when = () => true, run, ...command }: Command<Workbench>) => ({
    ...command,
    when: () => active.workbench !== undefined && when(active.workbench),
    run: () => run(active.workbench!),
  })),
  ...UNIT_SYSTEMS.map((system) => ({
    title: SYSTEM_NAMES[system],
    menu: 'View' as const,
    group: 'units',
    checked: () => unitSystem.value === system,
    run: () => unitSystem.choose(system),
  })),
];
