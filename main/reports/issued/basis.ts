// What a report's figures rest on. Comparing that then and now tells why one has changed, however it came about.

import { createHash } from 'node:crypto';
import { orProblem } from '#core/errors.ts';
import { grouped } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import { counted, listed, quoted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import { formatHour, formatUtc } from '#core/time/iso.ts';
import { describeAction } from '#storage/corrections/corrections.ts';
import { readCovers, type Cover } from '#storage/reports/covers.ts';
import type { StoredSeries } from '#storage/series/stored.ts';
import type { Fleet } from '../../fleet/fleet.ts';
import { Planner } from '../../parameters/planner.ts';
import type { Catalog } from '../../series/catalog.ts';
import { labelFor } from '../columns.ts';
import { measuresOf, type Layout } from '../layout.ts';
import type { Basis, Fact } from './contents.ts';

/** Imports this near a period are named one by one. Earlier ones count as one fact, and later ones not at all. */
const NEAR = 35 * DAY;

interface Source {
  facts: Fact[];
  /** The series that it reads directly. */
  inputs: string[];
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 16);
}

/** Finds the basis of reports in one state of a project. Nothing is evaluated. */
export class Bases {
  private readonly planners = new Map<Catalog, Planner>();

  private constructor(
    private readonly fleet: Fleet,
    private readonly covers: Map<number, Cover[]>,
  ) {}

  static async of(fleet: Fleet): Promise<Bases> {
    const covers = grouped(await readCovers(fleet.sql), ({ series }) => series);
    return new Bases(fleet, covers);
  }

  async for({ sections }: Layout, period: TimeRange): Promise<Basis> {
    const dayStart = { key: 'day', thing: 'the start of the day', state: formatHour(this.fleet.zone.dayStart) };
    const basis: Basis = { sources: [[dayStart, { key: 'weir', thing: 'Weir', state: WEIR_VERSION }]], columns: [] };
    const seen = new Map<string, Source & { index: number }>();
    for (const column of sections.flatMap(({ columns }) => columns)) {
      const state = column.parts
        .map((part) => (typeof part === 'string' ? `nothing (${part})` : part.series))
        .join(' + ');
      const own = { key: 'source', thing: `the source of ${labelFor(column)}`, state };
      const indexes = new Set([0, basis.sources.push([own]) - 1]);
      for (const { series, catalog } of measuresOf(column)) {
        const ids = new Set([series]);
        for (const id of ids) {
          if (!seen.has(id)) {
            const source = await this.source(id, catalog, period);
            seen.set(id, { ...source, index: basis.sources.push(source.facts) - 1 });
          }
          indexes.add(seen.get(id)!.index);
          for (const input of seen.get(id)!.inputs) ids.add(input);
        }
      }
      basis.columns.push([column.key, [...indexes]]);
    }
    return basis;
  }

  private async source(id: string, catalog: Catalog, period: TimeRange): Promise<Source> {
    const stored = catalog.stored.get(id);
    if (stored) return this.storedSource(stored, period);
    const parameter = catalog.parameters.get(id);
    if (!parameter) return { facts: [], inputs: [] };

    if (!this.planners.has(catalog)) this.planners.set(catalog, new Planner(catalog, this.fleet.zone));
    const plan = await orProblem(this.planners.get(catalog)!.plan(parameter));
    const { name, version, source } = catalog.scriptOf(parameter);
    const key = `${parameter.asset} ${parameter.name}`;
    const script = { thing: `the script of ${id}`, state: `${name}, version ${version}`, digest: digestOf(source) };
    const bindings = typeof plan === 'string' ? [] : plan.bindings;
    return {
      facts: [
        { key: `script ${key}`, ...script },
        { key: `unit ${key}`, thing: `the unit given to ${id}`, state: parameter.unit ?? 'none' },
        ...bindings.map((input) => ({
          key: `input ${key} ${input.name}`,
          thing: `the input ${quoted(input.name)} of ${id}`,
          state: input.text,
        })),
      ],
      inputs: typeof plan === 'string' ? [] : plan.inputs,
    };
  }

  private storedSource(series: StoredSeries, period: TimeRange): Source {
    const { id, key } = series;
    const covers = (this.covers.get(key) ?? []).filter(({ from }) => from < period.to + NEAR);
    const earlier = covers.filter(({ to }) => to < period.from - NEAR).map(({ importId }) => importId);
    const corrections = this.fleet.catalog.corrected.of(id).filter(({ from }) => from < period.to + NEAR);
    const tags = listed([...new Set(covers.map(({ tag }) => quoted(tag)))].sort());
    const isJoined = covers.some(({ tag }) => tag !== covers[0]!.tag);
    return {
      facts: [
        ...(isJoined ? [{ key: `tags ${tags}`, thing: `the joining of ${tags} in one series`, span: period }] : []),
        ...(series.folder === null
          ? []
          : [
              {
                key: `folder ${series.folder}`,
                thing: `the folder ${series.folder}`,
                state: `as of ${formatUtc(series.folderReadAt!)}`,
              },
            ]),
        { key: `reading ${key}`, thing: `how ${id} is read`, state: describeReading(series) },
        {
          key: `earlier ${key}`,
          thing: `the earlier history of ${id}`,
          state: counted(earlier.length, 'import'),
          digest: digestOf(earlier),
        },
        ...covers
          .filter(({ to }) => to >= period.from - NEAR)
          .map(({ importId, file, from, to }) => ({
            key: `import ${importId}`,
            thing: `import ${importId} of ${quoted(file)}`,
            span: { from, to },
          })),
        ...corrections.map(({ id: number, action, reason, from, to }) => ({
          key: `correction ${number}`,
          thing: `correction ${number} of ${id} (${describeAction(action)}: ${quoted(reason)})`,
          span: { from, to },
        })),
      ],
      inputs: corrections.flatMap(({ action }) => (action.kind === 'use' ? action.source : [])),
    };
  }
}

function describeReading({ unit, step, maxGap, continuous, rollover }: StoredSeries): string {
  return [
    unit ?? 'no unit',
    step ? 'step' : 'linear',
    ...(maxGap === null ? [] : [`gaps of at most ${maxGap / 1000}s`]),
    ...(continuous ? ['continuous'] : []),
    ...(rollover === null ? [] : [`rollover at ${rollover}`]),
  ].join(', ');
}
