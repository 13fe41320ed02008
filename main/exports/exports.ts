import { WeirError, orProblem, throwIfCancelled } from '#core/errors.ts';
import type { Sample } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import { Grid } from '#core/time/grid.ts';
import { conversion, isSameUnit } from '#core/units.ts';
import type { Context } from '../api/route.ts';
import type { SeriesReader, SeriesView } from '../series/reader.ts';
import { startedEarly } from './early.ts';
import { longTable, wideTable, type Column } from './layouts.ts';
import { describeMethod, type Fact } from './method.ts';
import { writeOutput } from './output.ts';
import type { ExportRequest } from './routes.ts';
import { coveragePoints, pointsOf, samplingOf } from './sampling.ts';
import { seriesJson } from './writers/json.ts';

export interface ExportSummary {
  series: number;
  points: number;
  warnings: string[];
  /** Of the file. */
  name: string;
  /** Where to fetch the file, if the request named no place for it. */
  download: string | null;
}

export async function exportSeries(
  context: Context,
  reader: SeriesReader,
  request: ExportRequest,
): Promise<ExportSummary> {
  const views = await viewsOf(reader, request);
  warnOfUnitsInIds(reader, views);
  const ahead = reader.expect(views);
  const sampling = samplingOf(reader, views, request);
  const { from, to, every, resolution } = sampling;

  let points = 0;
  const shares = views.map(() => 0);
  async function* watched(batches: AsyncIterable<Sample[]>, position: number): AsyncGenerator<Sample[]> {
    for await (const batch of batches) {
      throwIfCancelled(context.signal);
      points += batch.length;
      if (batch.length > 0) shares[position] = (batch.at(-1)!.time - from) / (to - from || 1);
      context.progress({ label: 'Exporting', fraction: shares.reduce((a, b) => a + b) / shares.length });
      yield batch;
    }
  }
  // An aggregate asks for more than one kind of work, so it keeps to its turn.
  const streams = startedEarly(
    views.map((view) => pointsOf(reader, view, sampling)),
    request.aggregate ? 0 : ahead,
  );
  const columns = views.flatMap((view, position): Column[] => {
    const own = {
      id: view.id,
      ...valuesOf(view, request),
      points: watched(streams[position]!, position),
    };
    if (!request.coverage || view.kind === 'stored' || !view.plan.isPeriod) return [own];
    const coverage = coveragePoints(reader, view, reader.gridFor(view, from, to, every!));
    return [own, { id: `${view.id}:coverage`, format: 'number', unit: null, points: coverage }];
  });

  const facts: Fact[] = [['Rows', describeRows(request, views)]];
  if (request.raw) facts.push(['Corrections', 'Left out. These are the values as they were imported.']);
  if (views.some(({ kind }) => kind === 'virtual')) {
    facts.push(['?resolution', `${resolution} s, unless a script sets it`]);
  }
  // The last bucket runs to its own end, even where that is after `to`.
  const buckets =
    request.aggregate !== undefined || views.some((view) => view.kind === 'virtual' && view.plan.isPeriod);
  const range = buckets ? Grid.buckets(from, to, every!, reader.zone).span : { from, to };
  const file = await writeOutput(context, request, {
    title: views.length === 1 ? views[0]!.id : 'export',
    table: request.layout === 'long' ? longTable(columns) : wideTable(columns),
    json: seriesJson(columns),
    method: (zone) => describeMethod(reader, views, range, zone, facts),
  });
  if (points === 0) reader.warn('There are no samples in that range.');
  return { series: views.length, points, warnings: reader.warnings, ...file };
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

/** A heading such as "Flow (gpm)" is the series' id, and stays when its values are converted. */
function warnOfUnitsInIds(reader: SeriesReader, views: SeriesView[]): void {
  for (const { id, unit } of views) {
    const stated = /[([]([^()[\]]+)[)\]]\s*$/.exec(id)?.[1];
    if (stated === undefined || unit === null || !conversion(stated, unit) || isSameUnit(stated, unit)) continue;
    reader.warn(`${quoted(id)} is given in ${unit}, although its heading says ${stated}. "weir rename" changes that.`);
  }
}

function valuesOf({ format, unit }: SeriesView, { aggregate }: ExportRequest): Pick<Column, 'format' | 'unit'> {
  if (aggregate === 'count') return { format: 'number', unit: null };
  return { format, unit: aggregate === 'integral' && unit !== null ? `${unit} × s` : unit };
}

function describeRows({ every, aggregate, pixels }: ExportRequest, views: SeriesView[]): string {
  if (pixels !== undefined) {
    return `The first, last, lowest and highest point in each of ${pixels} equal parts of the range.`;
  }
  if (every === undefined) return 'One for each sample.';
  if (aggregate !== undefined) return `The ${aggregate} of each period of ${every}, stamped with its start.`;
  const hasPeriods = views.some((view) => view.kind === 'virtual' && view.plan.isPeriod);
  return `One every ${every}.${hasPeriods ? ' A period parameter describes the period that starts then.' : ''}`;
}
