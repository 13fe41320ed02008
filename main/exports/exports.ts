import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { WeirError, orProblem, throwIfCancelled } from '#core/errors.ts';
import type { Sample, TimeRange } from '#core/samples.ts';
import { counted, quoted } from '#core/text.ts';
import { parseDuration, startOfPeriod, type Duration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { formatTime } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';
import { writeWhole } from '#storage/files/disk.ts';
import { instantOf } from '../api/fields.ts';
import { aggregateNamed, aggregated, type AggregateName } from '../series/aggregates.ts';
import { extentOf, type SeriesReader, type SeriesView, type VirtualView } from '../series/reader.ts';
import { BATCH_SIZE, interpolated, rawSamples } from '../series/stream.ts';
import { json, longCsv, wideCsv, type Column } from './formats.ts';
import type { ExportRequest } from './routes.ts';

/** For each series. A slip such as `--every 1ms` would otherwise fill the disk. */
const MOST_ROWS = 100_000_000;

export interface ExportSummary {
  series: number;
  points: number;
  warnings: string[];
}

/** `to` is included, except for buckets. */
interface Sampling extends TimeRange {
  every: Duration | undefined;
  aggregate: AggregateName | undefined;
  resolution: number;
}

export async function exportSeries(reader: SeriesReader, request: ExportRequest, path: string): Promise<ExportSummary> {
  const views = await viewsOf(reader, request);
  const sampling = samplingOf(reader, views, request);
  const zone = request.zone === undefined ? reader.zone : Zone.named(request.zone);

  let points = 0;
  const shares = views.map(() => 0);
  async function* watched(batches: AsyncIterable<Sample[]>, position: number): AsyncGenerator<Sample[]> {
    for await (const batch of batches) {
      throwIfCancelled(reader.job.signal);
      points += batch.length;
      if (batch.length > 0)
        shares[position] = (batch.at(-1)!.time - sampling.from) / (sampling.to - sampling.from || 1);
      reader.job.progress({ label: 'Exporting', fraction: shares.reduce((a, b) => a + b) / shares.length });
      yield batch;
    }
  }
  const columns = views.flatMap((view, position): Column[] => {
    const format = request.aggregate === 'count' ? 'number' : view.format;
    const own = { id: view.id, format, points: watched(pointsOf(reader, view, sampling), position) };
    if (!request.coverage || view.kind === 'stored' || !view.plan.isPeriod) return [own];
    const grid = reader.gridFor(view, sampling.from, sampling.to, sampling.every!);
    return [own, { id: `${view.id}:coverage`, format: 'number', points: coveragePoints(reader, view, grid) }];
  });

  const text =
    request.format === 'json' ? json(columns) : (request.layout === 'long' ? longCsv : wideCsv)(columns, zone);
  await writeWhole(path, (draft) => pipeline(text, createWriteStream(draft, { flush: true })));
  if (points === 0) reader.warn('There are no samples in that range.');
  return { series: views.length, points, warnings: reader.warnings };
}

/** A pattern passes over the assets that lack an input of a rule's script, so that they do not fail the rest. */
async function viewsOf(reader: SeriesReader, { series, units }: ExportRequest): Promise<SeriesView[]> {
  const views: SeriesView[] = [];
  const problems: string[] = [];
  for (const id of reader.catalog.select(series)) {
    const view = await orProblem(reader.view(id, units));
    if (typeof view !== 'string') views.push(view);
    else if (series.includes(id) || !reader.catalog.parameters.get(id)?.rule) throw new WeirError(view);
    else problems.push(view);
  }
  if (views.length === 0) throw new WeirError(problems[0]!);
  for (const problem of problems) reader.warn(`Left out: ${problem}`);
  return views;
}

async function* coveragePoints(reader: SeriesReader, view: VirtualView, grid: Grid): AsyncGenerator<Sample[]> {
  const coverage = await reader.coverageOf(view, grid.span);
  for (let first = 0; first < grid.count; first += BATCH_SIZE) {
    const edges = [...grid.slice(first, Math.min(grid.count, first + BATCH_SIZE) + 1)];
    yield edges
      .slice(0, -1)
      .map((time, index) => ({ time, value: coverage({ from: time, to: edges[index + 1]! }), text: null }));
  }
}

function samplingOf(reader: SeriesReader, views: SeriesView[], request: ExportRequest): Sampling {
  const { zone } = reader;
  const every = request.every === undefined ? undefined : parseDuration(request.every);
  if (request.aggregate && !every)
    throw new WeirError('--aggregate needs --every, the length of its buckets.', 'usage');

  const extent = extentOf(views);
  const firstRow = extent && (every ? startOfPeriod(extent.from, every, zone) : extent.from);
  const from = request.from === undefined ? firstRow : instantOf(request.from, zone);
  const to = request.to === undefined ? extent?.to : instantOf(request.to, zone);
  if (from === undefined || to === undefined) {
    throw new WeirError(
      `${quoted(views[0]!.id)} reads no stored samples, so it has no range of its own. Give --from and --to.`,
    );
  }
  if (from > to) {
    const start = request.from === undefined ? 'the data begins' : 'it starts';
    const end = request.to === undefined ? 'the data ends' : 'it ends';
    throw new WeirError(
      `The range is empty: ${start} at ${formatTime(from, zone)}, but ${end} at ${formatTime(to, zone)}. Check --from and --to.`,
    );
  }
  const rows = every ? Grid.points(from, to, every, zone).count : 0;
  if (rows > MOST_ROWS) {
    throw new WeirError(
      `--every ${request.every} makes ${counted(rows, 'row')}; the limit is ${counted(MOST_ROWS, 'row')}. Choose a longer step or a shorter range.`,
    );
  }
  if (every && request.aggregate && request.to === undefined && !aggregateNamed(request.aggregate).timeWeighted) {
    if (Grid.buckets(from, to, every, zone).count < rows) {
      reader.warn(
        `The last sample, at ${formatTime(to, zone)}, starts a bucket that is left out. Give a later --to to include it.`,
      );
    }
  }
  return { from, to, every, aggregate: request.aggregate, resolution: reader.resolutionOf(request.resolution) };
}

function pointsOf(reader: SeriesReader, view: SeriesView, sampling: Sampling): AsyncIterable<Sample[]> {
  const { from, to, every, aggregate, resolution } = sampling;
  const id = quoted(view.id);
  if (view.kind === 'virtual') {
    if (!every)
      throw new WeirError(
        `${id} is a virtual parameter, and has no samples of its own. Say when to evaluate it, as in --every 1h.`,
      );
    if (aggregate)
      throw new WeirError(
        `${id} is a virtual parameter, and has no samples to aggregate. Export it without --aggregate.`,
      );
    return reader.evaluate(view, reader.gridFor(view, from, to, every), resolution);
  }
  if (!every) return rawSamples(view.samples, from, to);
  if (!aggregate) return interpolated(view.samples, Grid.points(from, to, every, reader.zone));

  const method = aggregateNamed(aggregate);
  if (view.format === 'text' && !method.takesText)
    throw new WeirError(`${id} holds text, which has no ${aggregate}. Use count, first or last.`);
  return (async function* () {
    let partlyKnown = 0;
    let first: number | undefined;
    yield* aggregated(view.samples, Grid.buckets(from, to, every, reader.zone), method, (start) => {
      partlyKnown++;
      first ??= start;
    });
    if (first === undefined) return;
    reader.warn(
      `${id} is only partly known in ${counted(partlyKnown, 'bucket')}, the first at ${formatTime(first, reader.zone)}. The ${aggregate} there is of the known time alone.`,
    );
  })();
}
