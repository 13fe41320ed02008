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
import type { ChartLine } from './line.ts';
import { widened } from './range.ts';
import type { TrendSettings, TrendSource } from './settings.ts';

/** A browser opens six connections to a server, and the rest of the window must stay live beside slow scripts. */
const AT_ONCE = 3;
const SETTLE_MS = 100;
const PATIENCE_MS = 400;

type Request = Parameters<typeof api.trends.read>[0];
type Line = Answer<'trends', 'read'>;

/** One series of a trend, with whatever is known of it so far. */
export interface TrendEntry extends TrendSource {
  colour: number;
  line?: ChartLine;
  evaluation?: Line['evaluation'];
  warnings: string[];
  error?: string;
}

interface Inputs {
  sources: TrendSource[];
  settings: TrendSettings;
  pixels: number;
}

/** Fetches the lines of a trend. Each stays as it is until its own new answer comes. */
export class TrendData {
  /** Its data says nothing; it is there for its progress, Cancel and retry. */
  readonly loading: Query<void>;

  private readonly extentQuery: Query<{ of: string; range: TimeRange | null }>;
  private readonly wasRunning: { readonly value: boolean };
  private readonly answers = new SvelteMap<string, { asked: string; line?: Line; error?: string }>();
  // As text, so that an equal list made anew asks for nothing.
  private readonly sourceText = $derived.by(() => JSON.stringify(this.read().sources.map(({ source }) => source)));
  private readonly requests = $derived.by(() => this.makeRequests());

  constructor(private readonly read: () => Inputs) {
    this.extentQuery = new Query(async (options) => {
      const of = this.sourceText;
      return { of, range: await api.series.extent({ sources: JSON.parse(of) }, options) };
    });
    const wanted = settled(() => JSON.stringify(this.requests), SETTLE_MS);
    this.loading = new Query((options) => {
      const requests = JSON.parse(wanted.value) as [string, Request][];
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
    const { sources } = this.read();
    const colours = coloursFor(sources.map(({ key }) => key));
    return sources.map((source, index) => {
      const { line, error } = this.answers.get(source.key) ?? {};
      const entry = {
        ...source,
        colour: colours[index]!,
        error,
        evaluation: line?.evaluation,
        warnings: line?.warnings ?? [],
      };
      return line
        ? {
            ...entry,
            line: {
              ...chartLine(entry, line),
              stale: (this.slow || this.loading.cancelled) && !this.isFresh(source.key),
            },
          }
        : entry;
    });
  });

  /** Whether every line answers what is asked now. */
  get current(): boolean {
    return this.read().sources.every(({ key }) => this.isFresh(key));
  }

  private isFresh(key: string): boolean {
    return this.requests.some(([own, request]) => own === key && this.answers.get(key)?.asked === stamp(request));
  }

  private makeRequests(): [string, Request][] {
    const { sources, settings, pixels } = this.read();
    const { range } = this;
    const rangeIsKnown = settings.range !== undefined || this.extentQuery.data?.of === this.sourceText;
    if (!range || !rangeIsKnown || pixels === 0) return [];
    const { every, resolution } = settings;
    return sources
      .toSorted((a, b) => Number(a.virtual) - Number(b.virtual))
      .map(({ key, source, virtual }) => [key, { source, range, pixels, ...(virtual && { every, resolution }) }]);
  }

  private async load(requests: [string, Request][], options: CallOptions): Promise<void> {
    for (const key of [...this.answers.keys()]) {
      if (!this.read().sources.some((source) => source.key === key)) this.answers.delete(key);
    }
    const waiting = requests.filter(
      ([key, request]) => this.answers.get(key)?.asked !== stamp(request) || this.answers.get(key)?.error,
    );
    const shares = waiting.map(() => 0);
    const queue = waiting.entries();
    const work = async (): Promise<void> => {
      for (const [index, [key, request]] of queue) {
        const asked = stamp(request);
        const onProgress: CallOptions['onProgress'] = ({ label, fraction }) => {
          shares[index] = fraction ?? 0;
          options.onProgress?.({ label, fraction: shares.reduce((a, b) => a + b) / shares.length || null });
        };
        const answer = await api.trends.read(request, { ...options, onProgress }).then(
          (line) => ({ asked, line }),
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
function stamp(request: Request): string {
  return JSON.stringify([session.revision, request]);
}

function chartLine(
  { key, label, colour }: TrendEntry,
  { unit, step, times, values, reasons, evaluation }: Line,
): ChartLine {
  const last = times.at(-1);
  const end =
    evaluation && step && last !== undefined
      ? addSteps(last, parseDuration(evaluation.every), 1, session.zone)
      : undefined;
  return { key, label, colour, unit, step, times, values, reasons, end, computed: evaluation !== null };
}
