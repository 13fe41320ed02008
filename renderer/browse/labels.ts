import Activity from '@lucide/svelte/icons/activity';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Type from '@lucide/svelte/icons/type';
import type { AssetTarget } from '../shell/feature.ts';
import type { SeriesInfo } from '../state/catalog.svelte.ts';
import type { Choice } from '../ui/choice.ts';

export const SERIES_ICONS = { number: Activity, text: Type, virtual: SquareFunction };

/** An asset with no name goes by its id. */
export function named({ id, name }: { id: string; name: string | null }): AssetTarget {
  return { id, name: name?.trim() || id };
}

export function seriesChoice({ id, kind, unit }: SeriesInfo): Choice {
  return { value: id, label: id, detail: unit ?? undefined, icon: SERIES_ICONS[kind] };
}
