import type { TimeRange } from '#core/samples.ts';
import { TrendData, type TrendEntry, type TrendInputs } from './data.svelte.ts';
import type { ChartLine } from './line.ts';
import type { TrendSettings } from './settings.ts';

type Range = TimeRange | undefined;

/** What any trend has: its lines, the range with the way back and forward, and the cursor. */
export class TrendView {
  width = $state(0);
  cursor = $state<number>();
  /** The key of the line that the pointer is on, or was clicked on. */
  pointedAt = $state<string>();
  choosingRange = $state(false);
  readonly data: TrendData;

  private chosen = $state<string>();
  private behind = $state.raw<Range[]>([]);
  private ahead = $state.raw<Range[]>([]);

  // In steps, so that dragging a pane does not run the scripts again at every pixel.
  readonly pixels = $derived(Math.min(4096, Math.ceil((this.width * devicePixelRatio) / 128) * 128));

  constructor(
    private readonly read: () => Omit<TrendInputs, 'pixels'>,
    private readonly write: (settings: TrendSettings) => void,
  ) {
    this.data = new TrendData(() => ({ ...read(), pixels: this.pixels }));
  }

  get settings(): TrendSettings {
    return this.read().settings;
  }

  /** The key of the one series that is drawn, if the others are hidden. */
  get isolated(): string | undefined {
    return this.read().sources.some(({ key }) => key === this.chosen) ? this.chosen : undefined;
  }

  set isolated(key: string | undefined) {
    this.chosen = key;
  }

  /** Those that are not hidden. */
  readonly entries: TrendEntry[] = $derived.by(() =>
    this.data.entries.filter(({ own }) => (this.isolated ?? own) === own),
  );
  readonly lines: ChartLine[] = $derived(this.entries.flatMap(({ line }) => line ?? []));

  get canGoBack(): boolean {
    return this.behind.length > 0;
  }

  get canGoForward(): boolean {
    return this.ahead.length > 0;
  }

  readonly change = (changes: TrendSettings): void => this.write({ ...this.settings, ...changes });

  /** Undefined shows all of the data. `continues` marks the later moves of one gesture. */
  readonly showRange = (range: Range, continues = false): void => {
    if (!continues && (range || this.settings.range)) {
      this.behind = [...this.behind, this.settings.range];
      this.ahead = [];
    }
    this.change({ range });
  };

  readonly goBack = (): void => {
    if (!this.canGoBack) return;
    this.ahead = [...this.ahead, this.settings.range];
    this.change({ range: this.behind.at(-1) });
    this.behind = this.behind.slice(0, -1);
  };

  readonly goForward = (): void => {
    if (!this.canGoForward) return;
    this.behind = [...this.behind, this.settings.range];
    this.change({ range: this.ahead.at(-1) });
    this.ahead = this.ahead.slice(0, -1);
  };
}
