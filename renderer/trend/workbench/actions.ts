// The commands of a trend that ask something first.

import { counted, listed } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import type { Command } from '../../shell/feature.ts';
import { api, type Answer } from '../../state/api.ts';
import { allAssets } from '../../state/catalog.svelte.ts';
import { openDialog } from '../../state/dialogs.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { toast } from '../../state/toasts.svelte.ts';
import type { Choice } from '../../ui/choice.ts';
import type { TrendEntry } from '../data.svelte.ts';
import { explain } from '../explain/explain.ts';
import { lastReading, readingAt, showValue, type Reading } from '../line.ts';
import NoteDialog from '../notes/NoteDialog.svelte';
import { durationIn } from '../overlay.ts';
import type { TrendSettings } from '../settings.ts';
import { typedTime } from '../typed-range.ts';
import ChooseDialog from './ChooseDialog.svelte';
import KeysDialog from './KeysDialog.svelte';
import SaveTrendDialog from './SaveTrendDialog.svelte';
import type { Note, Workbench } from './workbench.svelte.ts';

type Swap = Answer<'trends', 'swaps'>['choices'][number];

export function explainReading(
  { units }: Workbench,
  { own, evaluation }: TrendEntry,
  { ownTime }: Reading,
): Promise<void> {
  return explain({ series: own, at: ownTime, every: evaluation?.every, resolution: evaluation?.resolution, units });
}

/** The computed point that the legend shows. Of several lines, it is the one that is pointed at, or else asked for. */
export async function explainAtCursor(bench: Workbench): Promise<void> {
  const { entries, cursor, pointedAt, data } = bench.view;
  const points = entries.flatMap((entry) => {
    const { line, virtual } = entry;
    const reading =
      virtual && line && (cursor === undefined ? lastReading(line, data.range!) : readingAt(line, cursor));
    return reading ? [{ entry, reading }] : [];
  });
  if (points.length === 0) return toast('No virtual parameter has a point here.', { kind: 'warning' });
  const options = points.map(({ entry, reading }) => ({
    value: entry.key,
    label: entry.label,
    detail: showValue(reading),
  }));
  const obvious = points.length === 1 ? points[0] : points.find(({ entry }) => entry.key === pointedAt);
  const key = obvious?.entry.key ?? (await openDialog(ChooseDialog, { title: 'Explain which number?', options }));
  const point = points.find(({ entry }) => entry.key === key);
  if (point) await explainReading(bench, point.entry, point.reading);
}

/** Changes a note, or adds one between the cursors, or else on the whole range. */
export async function writeNote(bench: Workbench, note?: Note): Promise<void> {
  const { ids, asset } = bench.host;
  const range = note ?? bench.span ?? bench.view.data.range;
  if (range) await openDialog(NoteDialog, { note, range, ids, asset });
}

export async function chooseEarlier({ view }: Workbench): Promise<void> {
  const { range } = view.data;
  if (!range) return;
  const dayOf = (time: number): number => session.zone.dateOf(time) / DAY;
  const days = Math.ceil((session.zone.toWall(range.to) - session.zone.toWall(range.from)) / DAY) || 1;
  const options: Choice[] = [
    ...(view.settings.earlier ? [{ value: '', label: 'Do not compare' }] : []),
    { value: '1d', label: 'A day earlier' },
    { value: '1w', label: 'A week earlier', detail: 'the same weekdays' },
    { value: '4w', label: 'Four weeks earlier', detail: 'the same weekdays' },
    { value: '1mo', label: 'A month earlier' },
    { value: '1y', label: 'A year earlier' },
    { value: `${days}d`, label: 'The days just before', detail: `${counted(days, 'day')} earlier` },
  ];
  const typed = (text: string): Choice[] => {
    if (durationIn(text)) return [{ value: text, label: `${text} earlier` }];
    const before = dayOf(range.from) - dayOf(typedTime(text, session.zone).time ?? range.from);
    return before > 0
      ? [{ value: `${before}d`, label: `From ${text}`, detail: `${counted(before, 'day')} earlier` }]
      : [];
  };
  const description =
    'It is drawn dashed, at the same local times. You can also type a time back, such as 3w, or the date on which it starts.';
  const earlier = await openDialog(ChooseDialog, {
    title: 'Compare with an earlier period',
    description,
    options,
    typed,
  });
  if (earlier !== undefined) view.change({ earlier: earlier || undefined });
}

export async function chooseSwap(bench: Workbench): Promise<void> {
  const { asset, choices } = await findSwaps(bench);
  if (choices.length < 2) return;
  const options = choices.map((choice) => {
    const { name, parent } = allAssets.byId.get(choice.asset) ?? {};
    const lacking = choice.series.filter((id) => id === null).length;
    const place = name && name !== choice.asset ? choice.asset : parent;
    const detail = [place, lacking > 0 && `lacks ${counted(lacking, 'series', 'series')}`].filter(Boolean).join(', ');
    return { value: choice.asset, label: name?.trim() || choice.asset, detail };
  });
  const description = 'It shows the same roles and parameters, over the same range.';
  const chosen = await openDialog(ChooseDialog, {
    title: 'Swap to another asset',
    description,
    options,
    chosen: asset!,
  });
  if (chosen !== undefined) {
    swap(
      bench,
      choices.find((choice) => choice.asset === chosen)!,
    );
  }
}

export async function swapBy(bench: Workbench, step: 1 | -1): Promise<void> {
  const { asset, choices } = await findSwaps(bench);
  if (choices.length < 2) return;
  const start = bench.swappingTo ?? asset;
  const next = choices.at((choices.findIndex((choice) => choice.asset === start) + step) % choices.length)!;
  bench.swappingTo = next.asset;
  swap(bench, next);
}

export function saveTrend({ host: { ids, asset, title, settings } }: Workbench): Promise<unknown> {
  return openDialog(SaveTrendDialog, { trend: { name: title, series: ids, asset: asset ?? null, settings } });
}

export function showKeys(commands: Pick<Command, 'title' | 'shortcut'>[]): Promise<unknown> {
  return openDialog(KeysDialog, { commands });
}

async function findSwaps({ host: { ids, asset } }: Workbench): Promise<Answer<'trends', 'swaps'>> {
  const swaps = await api.trends.swaps({ series: ids, asset });
  if (swaps.asset === null) {
    toast('None of these series is linked to an asset, so there is nothing to swap.', { kind: 'warning' });
  } else if (swaps.choices.length < 2) toast('No other asset has these roles.', { kind: 'warning' });
  return swaps;
}

function swap({ host: { ids, settings, onswap } }: Workbench, { asset, series }: Swap): void {
  const swapped = (id: string): string => series[ids.indexOf(id)] ?? id;
  const { xy, events } = settings;
  const next: TrendSettings = {
    ...settings,
    xy: xy && { ...xy, x: swapped(xy.x), y: swapped(xy.y) },
    events: events && {
      of: swapped(events.of),
      statistics: events.statistics.map(({ series: id, name }) => ({ series: swapped(id), name })),
    },
  };
  const lacking = ids.filter((_, index) => series[index] === null);
  if (lacking.length > 0) toast(`${asset} has nothing in place of ${listed(lacking, 3)}.`, { kind: 'warning' });
  onswap(asset, [...new Set(series.filter((id) => id !== null))], next);
}
