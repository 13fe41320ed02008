import { listed } from '#core/text.ts';
import { allSeries } from '../state/catalog.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import type { SavedTrend } from '../trend/saved.svelte.ts';
import { showTrend } from './pages.ts';

export function openSavedTrend({ series, asset, settings }: SavedTrend): void {
  const missing = series.filter((id) => !allSeries.byId.has(id));
  if (missing.length > 0) toast(`The project no longer has ${listed(missing, 3)}.`, { kind: 'warning' });
  showTrend(series, { lanes: undefined, units: undefined, ...settings, asset });
}
