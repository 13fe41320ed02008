import type { PictureFormat } from '../export/file-kinds.ts';
import { toast } from '../state/toasts.svelte.ts';

/** More lanes than this cannot be read. */
export const MOST_SERIES = 12;

interface ShownTrend {
  readonly ids: string[];
  change(ids: string[]): void;
  exportIt(format?: PictureFormat): unknown;
}

/** The trend on the page that shows, for the lists and commands that act on it. */
export const shownTrend = new (class {
  current = $state.raw<ShownTrend | undefined>();

  has(id: string): boolean {
    return this.current?.ids.includes(id) ?? false;
  }

  toggle(id: string): void {
    const { ids = [], change } = this.current ?? {};
    if (ids.includes(id)) change?.(ids.filter((other) => other !== id));
    else if (ids.length < MOST_SERIES) change?.([...ids, id]);
    else toast(`A trend shows up to ${MOST_SERIES} series. Take one off first.`, { kind: 'warning' });
  }
})();
