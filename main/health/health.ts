// When each stored series is known, and what is wrong with it. Nothing is corrected here.

import { throwIfCancelled } from '#core/errors.ts';
import { grouped } from '#core/groups.ts';
import type { Job } from '#core/job.ts';
import type { TimeRange } from '#core/samples.ts';
import { overlaps } from '#core/spans.ts';
import { DAY } from '#core/time/calendar.ts';
import { describeAction } from '#storage/corrections/corrections.ts';
import type { Catalog } from '../series/catalog.ts';
import { coverageOutside, unknownSpans } from '../series/coverage.ts';
import { rawSamples } from '../series/stream.ts';
import { gaps, wrongValues, type Problem, type ProblemKind } from './problems.ts';
import { Scan } from './scan.ts';

/** What is usual for a series is learnt from this much time before the range too. */
const LOOK_BACK = 30 * DAY;
const STRIP_PARTS = 240;
/** Of each kind, the longest are listed. */
const MOST_LISTED = 100;

export interface SeriesHealth {
  id: string;
  asset: string | null;
  /** The share of the range in which it is known, and that share in each of some equal parts of it. */
  known: number;
  strip: number[];
  /** In time order. */
  problems: Problem[];
  /** With those that are not listed. */
  counts: Partial<Record<ProblemKind, number>>;
  corrections: (TimeRange & { text: string })[];
}

/** From the first sample to the last. A series that ends in the future has a wrong stamp, and does not count. */
export function storedExtent({ stored }: Catalog): TimeRange | undefined {
  const filled = [...stored.values()].filter(({ lastSample }) => lastSample !== null);
  const sane = filled.filter(({ lastSample }) => lastSample! <= Date.now() + DAY);
  if (filled.length === 0) return undefined;
  const from = filled.reduce((first, { firstSample }) => Math.min(first, firstSample!), Infinity);
  const to = (sane.length > 0 ? sane : filled).reduce((last, { lastSample }) => Math.max(last, lastSample!), from + 1);
  return { from, to };
}

export async function checkSeries(
  catalog: Catalog,
  ids: readonly string[],
  range: TimeRange,
  job: Job,
): Promise<SeriesHealth[]> {
  const links = grouped(catalog.links, ({ series }) => series);
  const end = storedExtent(catalog)!.to;
  const results: SeriesHealth[] = [];
  for (const id of ids) {
    const step = (): void => {
      throwIfCancelled(job.signal);
      job.progress({ label: `Checking ${id}`, fraction: results.length / ids.length });
    };
    step();
    const series = catalog.stored.get(id)!;
    const source = catalog.samples(id);
    const learnt = { from: range.from - LOOK_BACK, to: range.to + 1 };
    const scan = await Scan.of(source, learnt, series.kind === 'number', step);

    const own = links.get(id) ?? [];
    const asset = own[0] && catalog.hierarchy.withKey(own[0].asset);
    const run = asset && catalog.seriesInRole(asset, 'run');
    const hasStatus = run !== undefined && catalog.stored.get(run)?.kind === 'number';
    const subject = {
      id,
      roles: own.map(({ role }) => role),
      ranFor: hasStatus ? () => runtimeOf(catalog, run, learnt) : undefined,
    };
    const corrections = catalog.corrected.of(id);
    const excluded = corrections.filter(({ action }) => action.kind === 'exclude');
    const found = [...gaps(scan, await source.reading(), end), ...(await wrongValues(scan, subject, series))].filter(
      // What begins in a span that the user has excluded has been dealt with.
      (problem) =>
        overlaps(problem, range) && !excluded.some(({ from, to }) => from <= problem.from && problem.from < to),
    );

    const coverage = coverageOutside(await unknownSpans(source, range));
    const edge = (part: number): number => range.from + ((range.to - range.from) * part) / STRIP_PARTS;
    const byKind = [...grouped(found, ({ kind }) => kind)];
    results.push({
      id,
      asset: asset?.id ?? null,
      known: coverage(range),
      strip: Array.from(
        { length: STRIP_PARTS },
        (_, part) => Math.floor(100 * coverage({ from: edge(part), to: edge(part + 1) }) + 1e-6) / 100,
      ),
      problems: byKind
        .flatMap(([, same]) => same.sort((a, b) => b.to - b.from - (a.to - a.from)).slice(0, MOST_LISTED))
        .sort((a, b) => a.from - b.from),
      counts: Object.fromEntries(byKind.map(([kind, same]) => [kind, same.length])),
      corrections: corrections
        .filter((correction) => overlaps(correction, range))
        .map(({ from, to, action, reason }) => ({ from, to, text: `${describeAction(action)}: ${reason}` })),
    });
  }
  return results;
}

async function runtimeOf(catalog: Catalog, run: string, range: TimeRange): Promise<(span: TimeRange) => number> {
  const source = catalog.samples(run);
  const notRunning = await unknownSpans(source, range);
  let rest: TimeRange | undefined = { from: range.from, to: Infinity };
  notRunning.push(rest);
  for await (const batch of rawSamples(source, range.from, range.to)) {
    for (const { time, value } of batch) {
      if (value > 0 && rest) [rest.to, rest] = [time, undefined];
      else if (!(value > 0) && !rest) notRunning.push((rest = { from: time, to: Infinity }));
    }
  }
  const share = coverageOutside(notRunning);
  return (span) => Math.round(share(span) * (span.to - span.from));
}
