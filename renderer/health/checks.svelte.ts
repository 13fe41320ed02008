import type { TimeRange } from '#core/samples.ts';
import type { SeriesHealth } from '#main/health/health.ts';
import { api } from '../state/api.ts';
import { Query } from '../state/query.svelte.ts';

/** The first answer comes quickly, and later ones spare the backend reading its catalog again and again. */
const BATCH = { first: 8, most: 128 };

/** The health of every stored series, which fills in as it is checked. Make it in a component's script. */
export class Checks {
  /** While they are checked again, the old answers for the same range stay. */
  series = $state.raw<SeriesHealth[]>([]);
  range = $state.raw<TimeRange | undefined>();
  /** Null where the project has no samples. */
  extent = $state.raw<TimeRange | null | undefined>();
  readonly query: Query<boolean>;

  constructor(asked: () => TimeRange | undefined) {
    this.query = new Query(async ({ signal, onProgress }) => {
      const wanted = asked();
      const { ids, extent } = await api.health.outline({}, { signal });
      this.extent = extent;
      if (!extent) return true;
      const range = wanted ?? extent;
      const isSame = this.range?.from === range.from && this.range.to === range.to;
      const found = Object.create(null) as Record<string, SeriesHealth>;
      for (const old of isSame ? this.series : []) found[old.id] = old;
      for (let done = 0, size = BATCH.first; done < ids.length; done += size, size = Math.min(BATCH.most, 2 * size)) {
        const batch = ids.slice(done, done + size);
        const { series } = await api.health.check(
          { series: batch, ...range },
          {
            signal,
            onProgress: ({ label, fraction }) =>
              onProgress?.({ label, fraction: (done + (fraction ?? 0) * batch.length) / ids.length }),
          },
        );
        for (const checked of series) found[checked.id] = checked;
        this.range = range;
        this.series = ids.flatMap((id) => found[id] ?? []);
      }
      return true;
    });
  }
}
