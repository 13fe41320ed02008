import { api, type Answer } from '../state/api.ts';
import { SharedList } from '../state/catalog.svelte.ts';

export type SavedTrend = Answer<'trends', 'saved'>[number] & { id: string };

/** The trends that are saved in the project, by name. */
export const savedTrends = new SharedList<SavedTrend>(async (options) =>
  (await api.trends.saved({}, options)).map((trend) => ({ ...trend, id: trend.name })),
);
