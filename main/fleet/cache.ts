import type { Sample, TimeRange } from '#core/samples.ts';
import { Turns } from '#core/turns.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Context } from '../api/route.ts';
import type { Workspace } from '../workspace.ts';

/** About 200 MB. */
const MOST_POINTS = 1_500_000;

/** What has been worked out from one revision of a project. Dropping it changes nothing but speed. */
export class FigureCache {
  /** By script, and then by period. */
  readonly points = new Map<string, Map<string, Sample>>();
  /** By stored series: its unknown time within the ranges that have been looked at. */
  readonly unknown = new Map<string, { ranges: TimeRange[]; spans: TimeRange[] }>();
  /** By script: what is doubtful about its values. */
  readonly doubts = new Map<string, string[]>();
  /** The table and the findings need much the same values, so one waits for the other's. */
  readonly turns = new Turns();

  constructor(public revision: number) {}

  get isFull(): boolean {
    return [...this.points.values()].reduce((sum, { size }) => sum + size, 0) > MOST_POINTS;
  }
}

const caches = new WeakMap<Workspace, FigureCache>();

/** Call it before the project is read, so that values of an older state never count as those of a newer one. */
export function cacheOf(workspace: Workspace): FigureCache {
  const kept = caches.get(workspace);
  if (kept?.revision === workspace.revision && !kept.isFull) return kept;
  const fresh = new FigureCache(workspace.revision);
  caches.set(workspace, fresh);
  return fresh;
}

/** Makes a change that bears on no value, such as a limit, and so keeps the cache. */
export async function writeKeepingFigures<Result>(
  { project, workspace, signal }: Context,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  let before = NaN;
  const result = await project.write((sql) => {
    before = workspace.revision;
    return work(sql);
  }, signal);
  const cache = caches.get(workspace);
  if (cache?.revision === before && workspace.openProject === project) cache.revision = before + 1;
  return result;
}
