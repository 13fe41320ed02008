import { WeirError } from '#core/errors.ts';
import type { Sample, TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import { addSteps, parseDuration } from '#core/time/calendar.ts';
import type { Diagnostic, TracedLet } from '#lang/inferno/index.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import type { Origin } from '#storage/series/origins.ts';
import { ALL_TIME, instantOf } from '../api/fields.ts';
import { isMostlyEmpty, totalReads } from '../evaluation/evaluator.ts';
import type { Reads, Tasks } from '../evaluation/protocol.ts';
import type { ParameterPlan } from '../parameters/plans.ts';
import { pointValue, type PointValue } from '../series/points.ts';
import type { SeriesReader, VirtualView } from '../series/reader.ts';
import { rawSamples } from '../series/stream.ts';
import type { ExplainRequest } from './routes.ts';

const MOST_SAMPLES_SHOWN = 2000;

export interface Explanation {
  series: string;
  now: number;
  /** Null unless it is a period parameter. */
  until: number | null;
  resolution: number;
  /** The number that a trend or an export has for this point. */
  value: PointValue;
  unit: string | null;
  /** The run-time error that made a gap of it. */
  error: Diagnostic | null;
  script: { name: string; version: number; source: string };
  inputs: ParameterPlan['bindings'];
  /** Each `let`, in the script's own units. */
  bindings: TracedLet[];
  /** The known share of the period, or of the span that was read. Null where that is a single moment. */
  coverage: number | null;
  /** The stored series that it read, also through other parameters. */
  reads: ExplainedRead[];
  /** Those that bear on what it read. */
  corrections: Correction[];
  warnings: string[];
}

export interface ExplainedRead extends Reads, TimeRange {
  unit: string | null;
  /** The number of samples from `from` to `to`. The first may be one that carried a value in. */
  count: number;
  /** The first of them. `reason` is that of a bad one. */
  samples: { time: number; value: PointValue; reason: string | null }[];
  imports: Origin[];
}

export async function explainPoint(reader: SeriesReader, request: ExplainRequest): Promise<Explanation> {
  const { zone, catalog } = reader;
  const { name, version, source } = catalog.scriptOf(catalog.findParameter(request.series));
  const view = (await reader.view(request.series, request.units)) as VirtualView;
  const { plan } = view;
  const now = instantOf(request.at, zone);
  const end =
    request.until === undefined ? addSteps(now, parseDuration(request.every), 1, zone) : instantOf(request.until, zone);
  if (end <= now) throw new WeirError('The period is empty: --until must be later than --at.');
  const until = plan.isPeriod ? end : undefined;
  const resolution = reader.resolutionOf(request.resolution);

  const run = await reader.run({
    kind: 'once',
    script: plan.script,
    now,
    until,
    resolution,
    asserts: false,
    trace: true,
  });
  const reads = await explainReads(reader, run);
  const span = until === undefined ? hullOf(run.spans) : { from: now, to: until };
  for (const note of plan.notes) reader.warn(note);
  if (plan.isPeriod || plan.integrates) for (const read of reads) await reader.warnOfLines([read.series], read);
  for (const read of reads.filter(isMostlyEmpty)) reader.warn(exactAlternative(read));

  const plain = 'plain' in run.outcome ? run.outcome.plain : null;
  return {
    series: view.id,
    now,
    until: until ?? null,
    resolution,
    value: typeof plain !== 'number' ? plain : Number.isFinite(plain) ? (view.convert?.(plain) ?? plain) : null,
    unit: view.unit,
    error: 'error' in run.outcome ? run.outcome.error : null,
    script: { name, version, source },
    inputs: plan.bindings,
    bindings: run.bindings,
    coverage: span.from < span.to ? (await reader.coverageOf(view, span))(span) : null,
    reads,
    corrections: await correctionsBehind(reader, reads),
    warnings: reader.warnings,
  };
}

async function explainReads(reader: SeriesReader, { reads, spans }: Tasks['once']['result']): Promise<ExplainedRead[]> {
  const lookups = totalReads(reads);
  const explained: ExplainedRead[] = [];
  for (const series of new Set(spans.map((span) => span.series))) {
    const { kind, unit } = reader.catalog.stored.get(series)!;
    const source = reader.catalog.samples(series);
    const own = spans.filter((span) => span.series === series);
    const { from: start, to } = hullOf(own);
    const carriedIn = own.some((span) => span.carriesIn) ? await source.neighbour(start + 1, 'before') : undefined;
    const from = carriedIn?.time ?? start;

    const shown: Sample[] = [];
    // The imports know how many samples there are, unless a correction has put others in their place.
    const isCorrected = reader.catalog.corrected.of(series).length > 0;
    let count = 0;
    for await (const batch of rawSamples(source, from, to)) {
      count += batch.length;
      const isFull = shown.push(...batch.slice(0, MOST_SAMPLES_SHOWN - shown.length)) === MOST_SAMPLES_SHOWN;
      if (isFull && !isCorrected) break;
    }
    const imports = await reader.catalog.origins(series, { from, to });
    explained.push({
      ...(lookups.find((read) => read.series === series) ?? { series, lookups: 0, empty: 0 }),
      from,
      to,
      unit,
      count: isCorrected ? count : imports.reduce((total, { samples }) => total + samples, 0),
      samples: shown.map((sample) => ({
        time: sample.time,
        value: pointValue(sample, kind),
        reason: Number.isNaN(sample.value) ? sample.text : null,
      })),
      imports,
    });
  }
  return explained;
}

async function correctionsBehind({ catalog }: SeriesReader, reads: ExplainedRead[]): Promise<Correction[]> {
  const found: Correction[] = [];
  for (const { series, from, to } of reads) {
    found.push(...(await catalog.corrected.behind([series], { from, to: Math.max(to, from + 1) })));
  }
  return [...new Set(found)];
}

/** A chunk at a huge resolution reaches past every date. */
function hullOf(spans: readonly TimeRange[]): TimeRange {
  return {
    from: Math.max(ALL_TIME.from, Math.min(...spans.map(({ from }) => from))),
    to: Math.min(ALL_TIME.to, Math.max(...spans.map(({ to }) => to))),
  };
}

function exactAlternative({ series, lookups, empty }: Reads): string {
  return `valueAt found an empty chunk of ${quoted(series)} in ${empty} of ${lookups} look-ups, so this number may be far off. These are exact however it was logged: Series.at for the value at a time, Series.durationWhere for the time running, and Series.timeAverage for a mean.`;
}
