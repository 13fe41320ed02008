// The values that name a series, a file or a sequence, and the samples of a series.

import { WeirError } from '#core/errors.ts';
import type { SampleSource } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import { readResources, type ResourceKind } from '#storage/graphql/resources.ts';
import { pointValue } from '../series/points.ts';
import type { SeriesView } from '../series/reader.ts';
import { rawSamples } from '../series/stream.ts';
import { countOf } from './arguments.ts';
import { distinctStep, each, listsStep, objectsStep, type Planning, type Step } from './plan.ts';
import { DEFAULT_SAMPLES } from './schema.ts';
import type { Selected } from './selection.ts';

/** The furthest that a Date reaches from 1970. */
const FURTHEST = 8.64e15;

type Datapoint = Record<string, unknown>;

const FACTS: Record<string, (series: SeriesView) => unknown> = {
  unit: ({ unit }) => unit,
  isString: ({ format }) => format === 'text',
  isStep: ({ step }) => step,
};

/** An id may name nothing. It is then all that its object has. */
export function resourcesStep(planning: Planning, kind: ResourceKind, fields: Selected[]): Step<string | null> {
  const { api, budget, sql } = planning;
  const objects = objectsStep<string>(fields, (field) => {
    const { name } = field;
    if (name === 'externalId') return each((id) => id);
    if (name === 'datapoints') return datapointsStep(planning, field);
    if (name !== 'name' && name !== 'description') {
      return async (ids) => (await seriesNamed(planning, ids)).map((series) => (series ? FACTS[name]!(series) : null));
    }
    budget.spend('lookUps');
    return async (ids) => {
      const found = await readResources(sql, api.schema, kind, [...ids]);
      return ids.map((id) => found.get(id)?.[name] ?? null);
    };
  });
  return distinctStep<string>(
    (id) => id,
    (ids) => {
      budget.spend('values', ids.length * fields.length);
      return objects(ids);
    },
  );
}

async function seriesNamed(planning: Planning, ids: readonly string[]): Promise<(SeriesView | undefined)[]> {
  const reader = await planning.reader();
  return Promise.all(ids.map(async (id) => (reader.catalog.has(id) ? reader.view(id) : undefined)));
}

export function datapointsStep(planning: Planning, { args, children }: Selected): Step<string> {
  const { budget } = planning;
  const timeOf = (name: string, fallback: number): number => (args[name] ? Date.parse(args[name] as string) : fallback);
  const [start, end] = [timeOf('start', -FURTHEST), timeOf('end', FURTHEST)];
  if (start > end) throw new WeirError('"start" is after "end". Swap them.');
  const limit = countOf(args, 'limit', DEFAULT_SAMPLES);
  const width = children.length + 1;
  budget.spend('lookUps');
  const points = objectsStep<Datapoint>(children, ({ name }) => each((point) => point[name]));
  const answer = listsStep<Datapoint[], Datapoint>((list) => list, points);

  return async (ids) => {
    const lists: Datapoint[][] = [];
    for (const series of await seriesNamed(planning, ids)) {
      if (series?.kind === 'virtual') {
        throw new WeirError(
          `${quoted(series.id)} is a virtual parameter, which has no samples. Export it at an interval.`,
        );
      }
      const count = Math.min(limit, budget.rowsLeft(width) + 1);
      const list = series ? await goodSamples(series.samples, series, start, end, count) : [];
      budget.spend('values', list.length * width);
      lists.push(list);
    }
    return answer(lists);
  };
}

async function goodSamples(
  source: SampleSource,
  { format }: SeriesView,
  start: number,
  end: number,
  limit: number,
): Promise<Datapoint[]> {
  const found: Datapoint[] = [];
  const first = limit > 0 ? await source.neighbour(start, 'after') : undefined;
  if (!first) return found;
  for await (const batch of rawSamples(source, first.time, end - 1)) {
    for (const sample of batch) {
      const value = pointValue(sample, format);
      if (value !== null && found.push({ timestamp: sample.time, value }) === limit) return found;
    }
  }
  return found;
}
