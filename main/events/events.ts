import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import type { Cell, Table } from '#core/table.ts';
import { counted, quoted } from '#core/text.ts';
import { conversion, preferredUnit, timesSeconds } from '#core/units.ts';
import { printType } from '#lang/inferno/index.ts';
import { instantOf } from '../api/fields.ts';
import { firstError } from '../parameters/plans.ts';
import { tidily, type Convert } from '../series/converted.ts';
import { extentOf, type SeriesReader, type SeriesView } from '../series/reader.ts';
import type { EventsRequest } from './routes.ts';
import { STATISTICS, type StatisticName } from './statistics.ts';

export const MOST_EVENTS = 100_000;

export interface SeriesEvent extends TimeRange {
  /** False where it runs into unknown time or past the range, and so may really be longer. */
  whole: boolean;
  /** One for each column. */
  values: (number | null)[];
}

export interface Events {
  range: TimeRange;
  columns: { series: string; of: StatisticName; unit: string | null }[];
  events: SeriesEvent[];
  views: SeriesView[];
}

/** An event as the script below gives it. */
type Encoded = { tuple: [{ time: number }, { time: number }, boolean, ({ some: unknown } | null)[]] };

/** The `Series` module does the work, so that events agree with what any script would find. */
export async function findEvents(reader: SeriesReader, request: EventsRequest): Promise<Events> {
  const condition = await viewOf(reader, request.series, ['bool', 'double', 'int']);
  const measured: SeriesView[] = [];
  for (const { series } of request.statistics) measured.push(await viewOf(reader, series, ['double']));
  const range = rangeOf(reader, condition, request);

  const inputs = Object.fromEntries([['state', condition.id], ...measured.map(({ id }, index) => [`x${index}`, id])]);
  const source = scriptFor(
    condition,
    request.statistics.map(({ of }) => of),
  );
  const { script, checked } = await reader.planner.analyseDraft({ source, inputs });
  if (!checked.ok) throw new Error(firstError(checked)!.message);
  const resolution = reader.resolutionOf(request.resolution);
  const { outcome, reads } = await reader.run({
    kind: 'once',
    script,
    now: range.from,
    until: range.to,
    resolution,
    asserts: false,
    trace: false,
  });
  if ('error' in outcome) {
    throw new WeirError(`The events of ${quoted(condition.id)} could not be found. ${outcome.error.message}`);
  }
  reader.warnOfEmptyChunks(condition.id, reads);
  for (const [index, view] of measured.entries()) {
    if (!['avg', 'integral'].includes(request.statistics[index]!.of)) continue;
    await reader.warnOfLines(view.kind === 'stored' ? [view.id] : view.plan.reads, range);
  }
  const found = outcome.value as Encoded[];
  if (found.length > MOST_EVENTS) {
    throw new WeirError(
      `${quoted(condition.id)} has more than ${counted(MOST_EVENTS, 'event')} in that range. Choose a shorter one.`,
    );
  }

  const scales = request.statistics.map(({ of }, index) => scaleOf(of, measured[index]!.unit, request.units));
  const events = found.map(({ tuple: [from, to, whole, values] }) => ({
    from: Math.round(from.time * 1000),
    to: Math.round(to.time * 1000),
    whole,
    values: values.map((value, index) => (typeof value?.some === 'number' ? scales[index]!.convert(value.some) : null)),
  }));
  const columns = request.statistics.map((statistic, index) => ({ ...statistic, unit: scales[index]!.unit }));
  return { range, columns, events, views: [condition, ...measured] };
}

export function eventsTable({ columns, events }: Events): Table {
  async function* rows(): AsyncGenerator<Cell[][]> {
    yield events.map(({ from, to, whole, values }) => [from, to, (to - from) / 1000, whole, ...values]);
  }
  return {
    columns: [
      { heading: 'start', type: 'time' },
      { heading: 'end', type: 'time' },
      { heading: 'seconds', type: 'number' },
      { heading: 'whole', type: 'bool' },
      ...columns.map(({ series, of, unit }) => ({
        heading: `${series} ${of}${unit === null ? '' : ` (${unit})`}`,
        type: 'number' as const,
      })),
    ],
    rows: rows(),
  };
}

/** Only our own text goes into it. The series are its inputs `state`, `x0`, `x1` and so on. */
function scriptFor({ format }: SeriesView, statistics: StatisticName[]): string {
  const values = statistics.map((name, index) => `(let x = x${index} in ${STATISTICS[name]})`);
  return `
    let isOn = fun value -> ${format === 'bool' ? 'value' : 'value > 0'} in
    let isOffAt = fun t -> Option.reduce (fun value -> !(isOn value)) #false (Series.at state t) in
    let second = Time.seconds 1 in
    let describe = fun a b ->
      let hasStart = if a == ?now then isOffAt (a - second) else Series.at state (a - second) != None in
      (a, b, hasStart && isOffAt b, [${values.join(', ')}]) in
    [describe (fst period) (snd period) | period <- Array.take ${MOST_EVENTS + 1} (Series.periodsWhere isOn state ?now ?until)]`;
}

async function viewOf(reader: SeriesReader, id: string, types: string[]): Promise<SeriesView> {
  const view = await reader.view(id);
  if (view.kind === 'virtual' && view.plan.isPeriod) {
    throw new WeirError(`${quoted(id)} describes whole periods, so it has no value at a moment. Name another series.`);
  }
  const type =
    view.kind === 'virtual'
      ? printType(view.plan.element).replace(/\{.*/, '')
      : view.format.replace('number', 'double');
  if (!types.includes(type)) {
    throw new WeirError(`${quoted(id)} gives ${type}, where events need ${types.join(' or ')}. Name another series.`);
  }
  return view;
}

function rangeOf(reader: SeriesReader, condition: SeriesView, request: EventsRequest): TimeRange {
  const extent = extentOf([condition]);
  if (!extent) {
    throw new WeirError(`${quoted(condition.id)} reads no stored samples, so it has no times at which it changes.`);
  }
  const [from, to] = [request.from ?? extent.from, request.to ?? extent.to].map((time) =>
    instantOf(time, reader.zone),
  ) as [number, number];
  if (from > to) throw new WeirError('The range is empty. Check --from and --to.');
  return { from, to };
}

function scaleOf(
  statistic: StatisticName,
  own: string | null,
  wishes: string[],
): { unit: string | null; convert: Convert } {
  if (own === null) return { unit: null, convert: (value) => value };
  const natural = statistic === 'integral' ? timesSeconds(own) : { unit: own, factor: 1 };
  const unit = preferredUnit(natural.unit, wishes);
  const { factor, offset } = conversion(natural.unit, unit)!;
  const isDifference = ['change', 'increase', 'integral'].includes(statistic);
  if (unit === own) return { unit, convert: (value) => value };
  return { unit, convert: tidily({ factor: natural.factor * factor, offset: isDifference ? 0 : offset }) };
}
