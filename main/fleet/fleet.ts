import type { TimeRange } from '#core/samples.ts';
import type { Zone } from '#core/time/zone.ts';
import type { UnitSystem } from '#core/units.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readLimits } from '#storage/fleet/limits.ts';
import { readStatuses } from '#storage/fleet/statuses.ts';
import type { Context } from '../api/route.ts';
import { readUnitSystem } from '../projects/units.ts';
import { Evaluator } from '../evaluation/evaluator.ts';
import { Catalog } from '../series/catalog.ts';
import { cacheOf } from './cache.ts';
import { Figures } from './figures.ts';
import { Limits } from './limits.ts';
import { Measures } from './measures.ts';
import { dataExtent } from './periods.ts';

/** What the table and the findings need of one state of a project. */
export interface Fleet {
  sql: Sql;
  zone: Zone;
  catalog: Catalog;
  measures: Measures;
  figures: Figures;
  limits: Limits;
  units: UnitSystem;
  /** Undefined while the project has no samples. */
  extent: TimeRange | undefined;
}

export function withFleet<Result>(context: Context, work: (fleet: Fleet) => Promise<Result>): Promise<Result> {
  const { project, workspace, signal } = context;
  const cache = cacheOf(workspace);
  return project.read(async (sql) => {
    const catalog = await Catalog.read(sql);
    catalog.corrected.computeWith(() => new Evaluator(catalog, project.zone, context, workspace.workers, true));
    const extent = dataExtent(catalog);
    return work({
      sql,
      zone: project.zone,
      catalog,
      measures: new Measures(catalog, project.zone),
      figures: new Figures(context, cache, extent?.to ?? Infinity),
      limits: new Limits(catalog, await readLimits(sql), await readStatuses(sql)),
      units: await readUnitSystem(sql),
      extent,
    });
  }, signal);
}
