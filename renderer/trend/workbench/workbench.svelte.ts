import type { TimeRange } from '#core/samples.ts';
import { unionOf } from '#core/spans.ts';
import { api, type Answer } from '../../state/api.ts';
import { allSeries } from '../../state/catalog.svelte.ts';
import { Query } from '../../state/query.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { settled } from '../../state/settled.svelte.ts';
import { TrendCorrections } from '../../upkeep/trend-corrections.svelte.ts';
import type { Shade } from '../chart/marks.ts';
import type { TrendEntry } from '../data.svelte.ts';
import { TrendEvents } from '../events/events.svelte.ts';
import { between, roundTime } from '../range.ts';
import { LANE_MODES, type TrendSettings } from '../settings.ts';
import { unitSystem, wishesFor } from '../units.svelte.ts';
import { TrendView } from '../view.svelte.ts';

export type Tab = 'series' | 'cursors' | 'events' | 'notes' | 'corrections';
export type Note = Answer<'trends', 'notes'>[number];

/** What a page gives its trend. */
export interface WorkbenchHost {
  ids: string[];
  /** The asset whose page it is on. */
  asset: string | undefined;
  /** Names it in pictures, and when it is saved. */
  title: string;
  settings: TrendSettings;
  onsettings: (settings: TrendSettings) => void;
  /** Shows another asset's trend. */
  onswap: (asset: string, ids: string[], settings: TrendSettings) => void;
}

const SETTLE_MS = 150;

/** A trend of the project's series, with all that can be laid on it. */
export class Workbench {
  tab = $state<Tab>('series');
  /** From cursor A to cursor B. */
  span = $state.raw<TimeRange>();
  element = $state<HTMLElement>();

  /** The asset that a swap is on its way to, so that a second key goes on from there. */
  swappingTo: string | undefined;

  readonly view: TrendView;
  readonly events: TrendEvents;
  readonly corrections: TrendCorrections;
  readonly notes: Query<Note[]>;
  readonly pairs: Query<Answer<'trends', 'pairs'> & { asked: string }>;

  readonly units = $derived.by(() => unitSystem.value && wishesFor(unitSystem.value, this.host.settings.units));
  private readonly idText = $derived.by(() => JSON.stringify(this.host.ids));
  private readonly sources = $derived.by(() =>
    this.host.ids.map((id) => ({
      key: id,
      label: id,
      source: id,
      virtual: allSeries.byId.get(id)?.kind === 'virtual',
    })),
  );

  constructor(private readonly read: () => WorkbenchHost) {
    this.view = new TrendView(
      () => {
        const { settings } = this.host;
        return { sources: this.sources, settings, units: this.units, earlier: this.xy ? undefined : settings.earlier };
      },
      (settings) => this.host.onsettings(settings),
    );
    this.events = new TrendEvents(this.view, () => this.units);
    this.corrections = new TrendCorrections(
      this.view,
      () => JSON.parse(this.idText),
      () => this.units,
    );
    $effect(() => {
      void this.idText;
      this.swappingTo = undefined;
    });
    this.notes = new Query((options) => api.trends.notes({ series: JSON.parse(this.idText) }, options));
    const wanted = settled(() => this.pairsRequest, SETTLE_MS);
    this.pairs = new Query((options) => {
      const asked = wanted.value;
      return asked === undefined
        ? undefined
        : api.trends.pairs(JSON.parse(asked), options).then((pairs) => ({ ...pairs, asked }));
    });
  }

  get host(): WorkbenchHost {
    return this.read();
  }

  /** The XY plot, while both its series are on the trend. */
  get xy(): TrendSettings['xy'] {
    const { ids, settings } = this.host;
    return settings.xy && ids.includes(settings.xy.x) && ids.includes(settings.xy.y) ? settings.xy : undefined;
  }

  /** As text, so that an equal one asks for nothing. */
  get pairsRequest(): string | undefined {
    const { xy, units, view } = this;
    const { every, resolution } = view.settings;
    const { range } = view.data;
    if (!xy || !units || !range || view.pixels === 0) return undefined;
    return JSON.stringify({ ...xy, range, units, every, resolution, pixels: view.pixels });
  }

  /** The series of numbers, each once, with run statuses last. */
  get plottable(): TrendEntry[] {
    const isStatus = ({ line }: TrendEntry): number =>
      Number(line !== undefined && line.step && !line.unit && !line.period);
    return this.view.data.entries
      .filter(({ shift, line }) => !shift && !line?.values.some((value) => typeof value === 'string'))
      .toSorted((a, b) => isStatus(a) - isStatus(b));
  }

  readonly shades: Shade[] = $derived.by(() => [
    ...(this.notes.data ?? []).map(({ from, to }) => ({ from, to, kind: 'note' as const })),
    ...unionOf(this.corrections.all).map((span) => ({ ...span, kind: 'correction' as const })),
    ...(this.events.found?.events ?? []).map(({ from, to }) => ({ from, to, kind: 'event' as const })),
  ]);

  /** The cursors and the events are there as soon as their tab is. */
  showTab(tab: Tab): void {
    this.tab = tab;
    const { range } = this.view.data;
    if (tab === 'events' && this.events.of === undefined) this.events.start();
    if (tab !== 'cursors' || !range || (this.span && this.span.to > range.from && this.span.from < range.to)) return;
    const at = (share: number): number =>
      roundTime(range.from + share * (range.to - range.from), range, 100, session.zone);
    this.span = between(at(1 / 3), at(2 / 3));
  }

  measure(span: TimeRange | undefined): void {
    this.span = span;
    if (span) this.tab = 'cursors';
    else if (this.tab === 'cursors') this.tab = 'series';
  }

  /** Puts one of the two cursors where the crosshair is. The other stays, or starts at its edge of the range. */
  placeCursor(which: keyof TimeRange): void {
    const { cursor, data } = this.view;
    if (cursor === undefined || !data.range) return this.showTab('cursors');
    this.measure(between(cursor, (this.span ?? data.range)[which === 'from' ? 'to' : 'from']));
  }

  hideEvents(): void {
    this.events.stop();
    this.span = undefined;
    this.tab = 'series';
  }

  toggleXy(): void {
    const [y, ...others] = this.plottable;
    // Periods and instants have no times in common.
    const fits = ({ virtual, line }: TrendEntry): boolean =>
      !virtual || !y?.virtual || Boolean(line?.period) === Boolean(y.line?.period);
    const x = others.find(fits) ?? others[0];
    this.view.change({ xy: this.xy || !x || !y ? undefined : { x: x.key, y: y.key } });
  }

  nextLanes(): void {
    const current = LANE_MODES.findIndex(({ lanes }) => lanes === (this.view.settings.lanes ?? 'unit'));
    this.view.change({ lanes: LANE_MODES[(current + 1) % LANE_MODES.length]!.lanes });
  }

  focusChart(): void {
    this.element?.querySelector<HTMLElement>('[role=application]')?.focus();
  }
}
