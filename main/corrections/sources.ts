import { orProblem } from '#core/errors.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Context } from '../api/route.ts';
import { Catalog } from '../series/catalog.ts';
import { ESTIMATES, withEstimate } from './estimates.ts';

/** What could fill a span of a series. */
export interface FillSource {
  /** A series, or an estimate of the library that would be attached first. */
  source: string;
  about: string;
}

/** The estimates that its pump allows, then the series of its assets that have a fitting unit and do not depend on it. */
export async function likelySources(series: string, { project, signal }: Context): Promise<FillSource[]> {
  const found = new Map<string, FillSource>();
  for (const { source, about } of ESTIMATES) {
    const tryOut = async (sql: Sql): Promise<{ source: string }> => {
      const { action } = await withEstimate(sql, project.zone, { series, action: { kind: 'use' as const, source } });
      return (await Catalog.read(sql)).corrected.planFill(series, action.source);
    };
    const fill = await orProblem(project.rehearse(tryOut, signal));
    if (typeof fill !== 'string') found.set(fill.source, { source, about });
  }
  await project.read(async (sql) => {
    const { links, parameters, corrected } = await Catalog.read(sql);
    const assets = new Set(links.filter((link) => link.series === series).map(({ asset }) => asset));
    const ids = [
      ...[...parameters.values()].filter(({ asset }) => asset !== null && assets.has(asset)).map(({ id }) => id),
      ...links.filter(({ asset }) => assets.has(asset)).map((link) => link.series),
    ];
    for (const id of ids) {
      const fill = await orProblem(corrected.planFill(series, id));
      if (typeof fill === 'string' || fill.warnings.length > 0) continue;
      found.set(id, { source: id, about: found.get(id)?.about ?? 'of the same asset' });
    }
  }, signal);
  return [...found.values()];
}
