import { firstAtOrAfter, type TimeRange } from '#core/samples.ts';
import type { Zone } from '#core/time/zone.ts';
import { between, panned, roundTime, zoomed } from '../range.ts';
import { timeAt, type Layout } from './layout.ts';

/** A shorter drag is a click. */
const LEAST_DRAG = 4;
const WHEEL_PAUSE_MS = 500;
const WHEEL_ZOOM = 0.0018;
const KEY_PAN = 0.15;

interface Chart {
  layout: Layout;
  zone: Zone;
  /** `continues` marks the later moves of one gesture, which need no way back of their own. */
  onrange: ((range: TimeRange, continues: boolean) => void) | undefined;
  onmeasure: ((span: TimeRange) => void) | undefined;
  /** A plain drag measures too. */
  picks: boolean;
}

type Pointing = MouseEvent & { currentTarget: HTMLElement };

/** What the pointer and the keyboard do on a chart. */
export class Gestures {
  /** In the chart's pixels. */
  pointer = $state.raw<{ x: number; y: number }>();
  /** A cursor that was set by a key, or by a click at the height `y`, and stays when the pointer leaves. */
  private pinned = $state.raw<{ time: number; y?: number }>();
  drag = $state.raw<{ kind: 'zoom' | 'pan' | 'measure'; x: number; range: TimeRange; moved: boolean }>();

  private lastWheel = -Infinity;

  constructor(private readonly read: () => Chart) {}

  private get chart(): Chart {
    return this.read();
  }

  get cursor(): number | undefined {
    return this.pointer ? this.timeAt(this.pointer.x) : this.pin?.time;
  }

  /** The cursor that stays, while it is in view. */
  get pin(): { time: number; y?: number } | undefined {
    const { pinned } = this;
    const { from, to } = this.chart.layout.range;
    return pinned && pinned.time >= from && pinned.time <= to ? pinned : undefined;
  }

  /** What a drag would zoom to, or measure. */
  get selection(): TimeRange | undefined {
    const { drag, pointer } = this;
    return drag && drag.kind !== 'pan' && drag.moved && pointer
      ? between(this.timeAt(drag.x), this.timeAt(pointer.x))
      : undefined;
  }

  readonly onpointerdown = (event: PointerEvent & Pointing): void => {
    const { x, y } = (this.pointer = positionOf(event));
    // A context menu takes the pointer away, and acts on where it was.
    if (event.button > 1) return void (this.pinned = { time: this.timeAt(x), y });
    event.currentTarget.setPointerCapture(event.pointerId);
    const { range, bottom } = this.chart.layout;
    const pans = event.shiftKey || event.button === 1 || y > bottom;
    const measures = this.chart.onmeasure && (event.ctrlKey || event.metaKey || (this.chart.picks && !pans));
    this.drag = { kind: measures ? 'measure' : pans ? 'pan' : 'zoom', x, range, moved: false };
  };

  readonly onpointermove = (event: Pointing): void => {
    const { x } = (this.pointer = positionOf(event));
    const { drag, chart } = this;
    if (!drag || !chart.onrange || (!drag.moved && Math.abs(x - drag.x) < LEAST_DRAG)) return;
    this.drag = { ...drag, moved: true };
    if (drag.kind === 'pan') chart.onrange(panned(drag.range, (drag.x - x) / chart.layout.width), drag.moved);
  };

  readonly onpointerup = (): void => {
    const { drag, selection, pointer } = this;
    this.drag = undefined;
    if (!drag || !pointer) return;
    if (!drag.moved) this.pinned = { time: this.timeAt(pointer.x), y: pointer.y };
    else if (!selection || Math.abs(pointer.x - drag.x) < LEAST_DRAG) return;
    else if (drag.kind === 'measure') this.chart.onmeasure?.(selection);
    else this.chart.onrange?.(selection, false);
  };

  readonly onpointerleave = (): void => {
    this.pointer = this.drag = undefined;
  };

  readonly onwheel = (event: WheelEvent & Pointing): void => {
    const { layout, onrange } = this.chart;
    if (!onrange) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const next = sideways
      ? panned(layout.range, ((event.deltaX || event.deltaY) * pixels) / layout.width)
      : zoomed(layout.range, Math.exp(event.deltaY * pixels * WHEEL_ZOOM), timeAt(layout, positionOf(event).x));
    onrange(next, event.timeStamp - this.lastWheel < WHEEL_PAUSE_MS);
    this.lastWheel = event.timeStamp;
  };

  readonly onkeydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { layout, onrange } = this.chart;
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const factor = { '+': 0.5, '=': 0.5, ArrowUp: 0.5, '-': 2, ArrowDown: 2 }[event.key];
    if (direction && event.shiftKey) this.stepCursor(direction);
    else if (direction) onrange?.(panned(layout.range, direction * KEY_PAN), event.repeat);
    else if (factor) onrange?.(zoomed(layout.range, factor, this.cursor), event.repeat);
    else if (event.key === 'Escape' && this.drag) this.drag = undefined;
    else if (event.key === 'Escape' && this.pin) this.pinned = undefined;
    else return;
    event.preventDefault();
  };

  /** To the next point of any line. */
  private stepCursor(direction: number): void {
    const { range, lanes } = this.chart.layout;
    const start = this.cursor ?? (direction > 0 ? range.from - 1 : range.to + 1);
    const nearest = lanes
      .flatMap(({ lines }) => lines)
      .flatMap(
        ({ times }) => times[direction > 0 ? firstAtOrAfter(times, start + 1) : firstAtOrAfter(times, start) - 1] ?? [],
      )
      .filter((time) => time >= range.from && time <= range.to);
    if (nearest.length === 0) return;
    this.pinned = { time: direction > 0 ? Math.min(...nearest) : Math.max(...nearest) };
    this.pointer = undefined;
  }

  private timeAt(x: number): number {
    const { layout, zone } = this.chart;
    const { range } = layout;
    return Math.min(range.to, Math.max(range.from, roundTime(timeAt(layout, x), range, layout.width, zone)));
  }
}

function positionOf({ clientX, clientY, currentTarget }: Pointing): { x: number; y: number } {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
