import type { CallOptions } from '#core/api.ts';
import { api, type Answer } from './api.ts';
import { Query } from './query.svelte.ts';
import { session } from './session.svelte.ts';

export type TreeAsset = Answer<'assets', 'tree'>[number];
export type SeriesInfo = Answer<'series', 'list'>[number];

/** A list that the whole window shares, and that is kept fresh while a project is open. */
export class SharedList<Item extends { id: string }> {
  private query!: Query<{ path: string; items: Item[] }>;

  /** Undefined until it is loaded. */
  readonly items = $derived.by(() =>
    this.query.data?.path === session.project?.path ? this.query.data?.items : undefined,
  );
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is replaced whole, and never changed.
  readonly byId: ReadonlyMap<string, Item> = $derived(new Map(this.items?.map((item) => [item.id, item])));

  constructor(load: (options: CallOptions) => Promise<Item[]>) {
    $effect.root(() => {
      this.query = new Query((options) => {
        const path = session.project?.path;
        return path === undefined ? undefined : load(options).then((items) => ({ path, items }));
      });
    });
  }

  get error(): string | undefined {
    return this.query.error;
  }
}

/** Every asset, each before its children. */
export const allAssets = new SharedList((options) => api.assets.tree({}, options));

/** Every stored series and virtual parameter. */
export const allSeries = new SharedList((options) => api.series.list({}, options));
