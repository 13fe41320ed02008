import { HOUR, addSteps, parseDuration } from '#core/time/calendar.ts';
import type { Diagnostic } from '#lang/diagnostics.ts';
import type { Annotation } from '../../editor/annotations.ts';
import { api } from '../../state/api.ts';
import { Query } from '../../state/query.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import type { TrendData } from '../../trend/data.svelte.ts';
import { lastReading } from '../../trend/line.ts';
import type { TrendSettings } from '../../trend/settings.ts';
import { showExactTime } from '../../ui/format.ts';
import { withLocalTimes } from '../text.ts';
import { canRun, type CheckedDraft, type ScriptDraft } from './draft.svelte.ts';
import { probe, type Moment, type Probed } from './probe.svelte.ts';

export const PREVIEW_KEY = 'preview';

/** The period of a script that reads `?until`, while no trend gives it one. */
const USUAL_PERIOD = '1d';

type ShownTrend = Pick<TrendData, 'range' | 'entries' | 'current'>;

/** The values of a script at the time that the user points to. */
export class Preview {
  /** It stays when the pointer leaves the trend, so that the user can edit with those values in view. */
  chosenTime = $state<number>();

  readonly query: Query<Probed>;

  private readonly lastSample: Query<number>;

  constructor(
    private readonly draft: ScriptDraft,
    private readonly settings: () => TrendSettings,
    private readonly trend: () => ShownTrend | undefined,
  ) {
    const series = $derived(JSON.stringify(this.runnable?.report.inputs.flatMap((input) => input.series) ?? []));
    this.lastSample = new Query(async (options) => {
      const extent = await api.series.extent({ sources: JSON.parse(series) }, options);
      return extent?.to ?? Math.floor(Date.now() / HOUR) * HOUR;
    });
    this.query = probe(
      () => this.runnable?.request,
      () => this.moment(),
    );
  }

  get runnable(): CheckedDraft | undefined {
    const { checked } = this.draft;
    return checked && canRun(checked.report) ? checked : undefined;
  }

  /** The evaluation of the very text that is in the editor, with its inputs as they are now. */
  get current(): Probed | undefined {
    const { data, error, cancelled } = this.query;
    const isCurrent = JSON.stringify(data?.request) === JSON.stringify(this.draft.request);
    return isCurrent && !error && !cancelled ? data : undefined;
  }

  readonly annotations: Annotation[] = $derived(
    (this.current?.evaluation.bindings ?? [])
      .filter(({ value }) => value !== '<<function>>')
      .map(({ from, name, value, count }) => ({
        offset: from,
        text: `${name} = ${withLocalTimes(value, session.zone)}${count > 1 ? ` (the last of ${count.toLocaleString('en-US')})` : ''}`,
      })),
  );

  /** With its `?now` in the project's zone, like every other time in the window. */
  readonly runtimeErrors: Diagnostic[] = $derived.by(() => {
    if (!this.current) return [];
    const { moment, evaluation } = this.current;
    const local = `?now = ${showExactTime(moment.now, session.zone)}`;
    return evaluation.diagnostics
      .filter(({ kind }) => kind === 'runtime')
      .map((error) => ({ ...error, message: error.message.replace(/\?now = \S+Z/, local) }));
  });

  /** That of a point of the trend, once the trend is there: a script that runs away is then run, and cancelled, once. */
  private moment(): Moment | undefined {
    const trend = this.trend();
    if (trend && !trend.current) return undefined;
    const { line, evaluation } = trend?.entries.find(({ key }) => key === PREVIEW_KEY) ?? {};
    const { every = USUAL_PERIOD, resolution = 1 } = evaluation ?? this.settings();
    const lastPoint = line && trend?.range && lastReading(line, trend.range)?.time;
    const now = this.chosenTime ?? lastPoint ?? this.lastSample.data;
    if (now === undefined) return undefined;
    return { now, until: addSteps(now, stepOf(every), 1, session.zone), resolution };
  }
}

/** The step is typed by the user, and the trend says what is wrong with it. */
function stepOf(every: string): ReturnType<typeof parseDuration> {
  try {
    return parseDuration(every);
  } catch {
    return parseDuration(USUAL_PERIOD);
  }
}
