import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { CallOptions } from '#core/api.ts';
import { messageOf } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { DAY, HOUR, addSteps, parseDuration } from '#core/time/calendar.ts';
import { api, type Answer } from '../state/api.ts';
import { Query } from '../state/query.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { settled } from '../state/settled.svelte.ts';
import { coloursFor } from './colours.ts';
import type { ChartLine, Points } from './line.ts';
import { rangeBefore, shiftFor, timesLaidOver, type Shift } from './overlay.ts';
import { widened } from './range.ts';
import type { TrendSettings, TrendSource } from './settings.ts';
import { showShift } from './words.ts';

/** A browser opens six connections to a server, and the rest of the window must stay live beside slow scripts. */
const AT_ONCE = 3;
const SETTLE_MS = 100;
const PATIENCE_MS = 400;

type Request = Parameters<typeof api.trends.read>[0];
type Line = Answer<'trends', 'read'>;

interface Wanted {
  key: string;
  request: Request;
  shift?: Shift;
}

interface Answered {
  asked: string;
  line?: Line;
  points?: Points;
  error?: string;
}

interface Slot extends TrendSource {
  /** The key of its source, which an earlier period shares with the present one. */
  own: string;
  /** How much earlier it is than the range, if it is laid over it. */
  shift?: Shift;
}

/** One series of a trend, with whatever is known of it so far. */
export interface TrendEntry extends Slot {
  colour: number;
  line?: ChartLine;
  evaluation?: Line['evaluation'];
  warnings: string[];
  error?: string;
}

export interface TrendInputs {
  sources: TrendSource[];
  settings: TrendSettings;
  pixels: number;
  /** As routes take them. Nothing is read while they are undefined. */
  units: string[] | undefined;
  /** A duration: each source is also read so much earlier. */
  earlier?: string;
}

/** Fetches the lines of a trend. Each stays as it is until its own new answer comes. */
export class TrendData {
  /** Its data says nothing; it is there for its progress, Cancel and retry. */
  readonly loading: Query<void>;

  private readonly extentQuery: Query<{ of: string; range: TimeRange | null }>;
  private readonly wasRunning: { readonly value: boolean };
  private readonly answers = new SvelteMap<string, Answered>();
  // As text, so that an equal list made anew asks for nothing.
  private readonly sourceText = $derived.by(() => JSON.stringify(this.read().sources.map(({ source }) => source)));
  private readonly slots = $derived.by(() => this.makeSlots());
  private readonly requests = $derived.by(() => this.makeRequests());

  constructor(private readonly read: () => TrendInputs) {
    this.extentQuery = new Query(async (options) => {
      const of = this.sourceText;
      return { of, range: await api.series.extent({ sources: JSON.parse(of) }, options) };
    });
    const wanted = settled(() => JSON.stringify(this.requests), SETTLE_MS);
    this.loading = new Query((options) => {
      const requests = JSON.parse(wanted.value) as Wanted[];
      return untrack(() => this.load(requests, options));
    });
    this.wasRunning = settled(() => this.loading.running, PATIENCE_MS);
  }

  /** Whether it has been loading for long enough to say so. */
  get slow(): boolean {
    return this.wasRunning.value && this.loading.running;
  }

  /** From the first to the last sample behind the lines. Null where there is none, as for a script with no inputs. */
  get extent(): TimeRange | null | undefined {
    const range = this.extentQuery.data?.range;
    return range && widened(range);
  }

  get error(): string | undefined {
    return this.extentQuery.error;
  }

  readonly range: TimeRange | undefined = $derived.by(() => {
    const thisHour = Math.floor(Date.now() / HOUR) * HOUR;
    return this.read().settings.range ?? (this.extent === null ? { from: thisHour - DAY, to: thisHour } : this.extent);
  });

  readonly entries: TrendEntry[] = $derived.by(() => {
    const keys = this.read().sources.map(({ key }) => key);
    const colours = coloursFor(keys);
    return this.slots.map((slot) => {
      const { key, label, own, shift } = slot;
      const { line, points, error } = this.answers.get(key) ?? {};
      const colour = colours[keys.indexOf(own)]!;
      const stale = (this.slow || this.loading.cancelled) && !this.isFresh(key);
      return {
        ...slot,
        colour,
        error,
        evaluation: line?.evaluation,
        warnings: line?.warnings ?? [],
        line: points && { ...points, key, label, colour, unit: line!.unit, stale, laidOver: shift && own },
      };
    });
  });

  /** Whether every line answers what is asked now. */
  get current(): boolean {
    return this.slots.every(({ key }) => this.isFresh(key));
  }

  private isFresh(key: string): boolean {
    return this.requests.some((wanted) => wanted.key === key && this.answers.get(key)?.asked === stamp(wanted));
  }

  private makeSlots(): Slot[] {
    const { sources, earlier } = this.read();
    const shift = this.range && shiftFor(this.range, earlier, session.zone);
    return sources.flatMap((source) => {
      const present = { ...source, own: source.key };
      if (!shift) return [present];
      // No id holds a line break.
      const key = `${source.key}\nearlier`;
      return [present, { ...present, key, shift, label: `${source.label}, ${showShift(shift)}` }];
    });
  }

  private makeRequests(): Wanted[] {
    const { settings, pixels, units } = this.read();
    const { range } = this;
    const rangeIsKnown = settings.range !== undefined || this.extentQuery.data?.of === this.sourceText;
    if (!range || !rangeIsKnown || !units || pixels === 0) return [];
    const { every, resolution } = settings;
    return this.slots
      .toSorted((a, b) => Number(a.virtual) - Number(b.virtual))
      .map(({ key, source, virtual, shift }) => ({
        key,
        shift,
        request: {
          source,
          range: shift ? rangeBefore(range, shift, session.zone) : range,
          pixels,
          units,
          ...(virtual && { every, resolution }),
        },
      }));
  }

  private async load(requests: Wanted[], options: CallOptions): Promise<void> {
    for (const key of [...this.answers.keys()]) {
      if (!this.slots.some((slot) => slot.key === key)) this.answers.delete(key);
    }
    const waiting = requests.filter((wanted) => {
      const answer = this.answers.get(wanted.key);
      return answer?.asked !== stamp(wanted) || answer.error;
    });
    const shares = waiting.map(() => 0);
    const queue = waiting.entries();
    const work = async (): Promise<void> => {
      for (const [index, wanted] of queue) {
        const { key, request, shift } = wanted;
        const asked = stamp(wanted);
        const onProgress: CallOptions['onProgress'] = ({ label, fraction }) => {
          shares[index] = fraction ?? 0;
          options.onProgress?.({ label, fraction: shares.reduce((a, b) => a + b) / shares.length || null });
        };
        const answer = await api.trends.read(request, { ...options, onProgress }).then(
          (line) => ({ asked, line, points: pointsOf(line, shift) }),
          (error: unknown) => ({ asked, error: messageOf(error) }),
        );
        if (options.signal?.aborted) return;
        shares[index] = 1;
        this.answers.set(key, answer);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }
}

/** Equal for two requests that must have the same answer. */
function stamp(wanted: Wanted): string {
  return JSON.stringify([session.revision, wanted]);
}

export function pointsOf(line: Line, shift?: Shift): Points {
  const { times: ownTimes, values, reasons, bad, coverage, evaluation } = line;
  const { zone } = session;
  const times = shift ? timesLaidOver(ownTimes, shift, evaluation?.every, zone) : ownTimes;
  const step = line.step || (evaluation !== null && isRunStatus(line));
  const last = times.at(-1);
  const end =
    evaluation && step && last !== undefined ? addSteps(last, parseDuration(evaluation.every), 1, zone) : undefined;
  const period = line.isPeriod ? evaluation!.every : undefined;
  return { times, ownTimes, values, reasons, bad, coverage, step, end, period, computed: evaluation !== null };
}

/** A script that gives 1 and 0 stands for a status, and has no values between them. */
function isRunStatus({ unit, values }: Line): boolean {
  return unit === null && values.includes(0) && values.includes(1) && values.every((value) => !value || value === 1);
}
