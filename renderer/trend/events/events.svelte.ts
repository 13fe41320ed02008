import type { StatisticName } from '#main/events/statistics.ts';
import { api, type Answer } from '../../state/api.ts';
import { Query } from '../../state/query.svelte.ts';
import { settled } from '../../state/settled.svelte.ts';
import { kindOf } from '../chart/layout.ts';
import type { TrendEntry } from '../data.svelte.ts';
import type { TrendView } from '../view.svelte.ts';

export type Events = Answer<'events', 'list'>;
type Request = Parameters<typeof api.events.list>[0];
type Statistic = Events['columns'][number];

export const STATISTIC_NAMES: Record<StatisticName, string> = {
  avg: 'Mean',
  min: 'Min',
  max: 'Max',
  first: 'At start',
  last: 'At end',
  change: 'Change',
  increase: 'Increase',
  integral: 'Total',
};

const FIRST_COLUMNS = 2;

/** The periods of the range in which one series of a trend is on. */
export class TrendEvents {
  readonly query: Query<Events & { asked: string; of: string }>;

  constructor(
    private readonly view: TrendView,
    private readonly units: () => string[] | undefined,
  ) {
    const wanted = settled(() => JSON.stringify(this.request), 200);
    this.query = new Query((options) => {
      const asked = wanted.value as string | undefined;
      if (asked === undefined) return undefined;
      const request = JSON.parse(asked) as Request;
      return api.events.list(request, options).then((found) => ({ ...found, asked, of: request.series }));
    });
  }

  /** The series, while it is on the trend. */
  get of(): string | undefined {
    const of = this.view.settings.events?.of;
    return this.has(of) ? of : undefined;
  }

  get request(): Request | undefined {
    const [series, units, { range }] = [this.of, this.units(), this.view.data];
    if (series === undefined || !units || !range) return undefined;
    return { series, ...range, statistics: this.statistics, resolution: this.view.settings.resolution, units };
  }

  /** Those of an earlier range stay until the new ones are here, but not those of another series. */
  get found(): Events | undefined {
    const { data, error } = this.query;
    return data && data.of === this.of && !error ? data : undefined;
  }

  get current(): boolean {
    return this.query.data?.asked === JSON.stringify(this.request);
  }

  get statistics(): Omit<Statistic, 'unit'>[] {
    return (this.view.settings.events?.statistics ?? [])
      .filter(({ series, name }) => this.has(series) && Object.hasOwn(STATISTIC_NAMES, name))
      .map(({ series, name }) => ({ series, of: name as StatisticName }));
  }

  /** The series that have a value at each moment, by how they are drawn. */
  seriesOf(kind: 'state' | 'numbers'): TrendEntry[] {
    return this.view.data.entries.filter(({ shift, line }) => !shift && line && !line.period && kindOf(line) === kind);
  }

  /** With the first run status, and the means of the first stored series. */
  start(): void {
    const [first] = this.seriesOf('state');
    const measured = this.seriesOf('numbers')
      .filter(({ virtual }) => !virtual)
      .slice(0, FIRST_COLUMNS);
    if (first) {
      this.choose(
        first.key,
        measured.map(({ key }) => ({ series: key, of: 'avg' })),
      );
    }
  }

  choose(of: string, statistics = this.statistics): void {
    this.view.change({ events: { of, statistics: statistics.map(({ series, of: name }) => ({ series, name })) } });
  }

  stop(): void {
    this.view.change({ events: undefined });
  }

  private has(id: string | undefined): boolean {
    return this.view.data.entries.some(({ key }) => key === id);
  }
}
