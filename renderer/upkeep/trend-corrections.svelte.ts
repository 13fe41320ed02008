import type { TimeRange } from '#core/samples.ts';
import { api } from '../state/api.ts';
import { Query } from '../state/query.svelte.ts';
import { settled } from '../state/settled.svelte.ts';
import { pointsOf } from '../trend/data.svelte.ts';
import type { ChartLine, Points } from '../trend/line.ts';
import type { TrendView } from '../trend/view.svelte.ts';
import { openCorrection } from './actions.ts';
import type { ListedCorrection } from './words.ts';

const SETTLE_MS = 100;

/** The corrections that bear on a trend, the raw samples behind them, and the making of a new one. */
export class TrendCorrections {
  /** The next drag gives the span of a new correction. */
  isPicking = $state(false);
  showsRaw = $state(false);

  private readonly list: Query<ListedCorrection[]>;
  private readonly raw: Query<{ id: string; unit: string | null; points: Points }[]>;

  constructor(
    private readonly view: TrendView,
    ids: () => string[],
    units: () => string[] | undefined,
  ) {
    this.list = new Query((options) => api.corrections.list({ series: ids() }, options));
    // As text, so that an equal one asks for nothing.
    const wanted = settled(() => {
      const { pixels, data } = view;
      const isReady = this.showsRaw && data.range && pixels > 0;
      const request = { range: data.range, pixels, units: units(), raw: true };
      return JSON.stringify(isReady ? this.corrected.map((source) => ({ ...request, source })) : []);
    }, SETTLE_MS);
    this.raw = new Query((options) => {
      const requests = JSON.parse(wanted.value) as (Parameters<typeof api.trends.read>[0] & { source: string })[];
      return Promise.all(
        requests.map(async (request) => {
          const line = await api.trends.read(request, options);
          return { id: request.source, unit: line.unit, points: pointsOf(line) };
        }),
      );
    });
  }

  get all(): ListedCorrection[] {
    return this.list.data ?? [];
  }

  get error(): string | undefined {
    return this.list.error ?? this.raw.error;
  }

  /** The stored series that are drawn. */
  get correctable(): string[] {
    return this.view.entries.filter(({ shift, virtual }) => !shift && !virtual).map(({ own }) => own);
  }

  get hasRaw(): boolean {
    return this.corrected.length > 0;
  }

  readonly rawLines: ChartLine[] = $derived.by(() =>
    (this.showsRaw ? (this.raw.data ?? []) : []).flatMap(({ id, unit, points }) => {
      const own = this.view.lines.find(({ key }) => key === id);
      if (!own || own.unit !== unit) return [];
      return { ...points, unit, key: `${id}\nraw`, label: 'Raw', colour: own.colour, laidOver: id, relation: 'Raw' };
    }),
  );

  /** Corrects the span between the cursors, or else waits for a drag. */
  async start(span: TimeRange | undefined): Promise<void> {
    if (span) await this.correct(span);
    else this.isPicking = !this.isPicking;
  }

  /** Without a span, the user types its ends, starting from the range in view. */
  async correct(span = this.view.data.range): Promise<void> {
    const { correctable, view } = this;
    const series = correctable.find((id) => id === view.pointedAt) ?? correctable[0];
    this.isPicking = false;
    if (span && series !== undefined) await openCorrection({ series, ...span }, correctable);
  }

  private get corrected(): string[] {
    return this.correctable.filter((id) => this.all.some(({ series }) => series === id));
  }
}
