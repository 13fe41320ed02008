import type { Sql } from '#storage/database/sql.ts';
import { recordChange } from '#storage/journal/record.ts';
import type { Context } from '../api/route.ts';

/** What every edit answers with. */
export interface Edited {
  /** What was done, in a line. */
  summary: string;
  /** For `journal.undo`. Null if nothing changed. */
  changeId: number | null;
}

/** Makes one change that can be undone. A dry run gives the same answer, and keeps nothing. */
export function edit<Result extends { summary: string }>(
  { project, signal }: Context,
  work: (sql: Sql) => Promise<Result>,
  dryRun = false,
): Promise<Result & Edited> {
  if (dryRun) return project.rehearse(async (sql) => ({ ...(await work(sql)), changeId: null }), signal);
  return project.write((sql) => recordChange(sql, () => work(sql)), signal);
}
