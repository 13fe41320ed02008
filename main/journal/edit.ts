import { counted } from '#core/text.ts';
import { readCorrections } from '#storage/corrections/corrections.ts';
import type { Sql } from '#storage/database/sql.ts';
import { recordChange } from '#storage/journal/record.ts';
import { hasParameters } from '#storage/scripts/parameters.ts';
import type { Context } from '../api/route.ts';

/** What every edit answers with. */
export interface Edited {
  /** What was done, in a line. */
  summary: string;
  /** For `journal.undo`. Null if nothing changed. */
  changeId: number | null;
  /** A warning, where the edit keeps virtual parameters or corrections from working. */
  broken: string | null;
}

/** Makes one change that can be undone. A dry run gives the same answer, and keeps nothing. */
export function edit<Result extends { summary: string }>(
  { project, signal }: Context,
  work: (sql: Sql) => Promise<Result>,
  options: boolean | { dryRun?: boolean; reason?: string } = false,
): Promise<Result & Edited> {
  const { dryRun, reason } = typeof options === 'boolean' ? { dryRun: options, reason: undefined } : options;
  const run = (sql: Sql): Promise<Result & Pick<Edited, 'broken'>> => watchingParameters(sql, () => work(sql));
  if (dryRun) return project.rehearse(async (sql) => ({ ...(await run(sql)), changeId: null }), signal);
  return project.write((sql) => recordChange(sql, () => run(sql), reason), signal);
}

/** Makes one change that can be undone, where `work` itself sees to it that no virtual parameter breaks. */
export function journalled<Result>(
  { project, signal }: Context,
  work: (sql: Sql) => Promise<Result>,
  summarise: (result: Result) => string,
  reason?: string,
): Promise<Result> {
  const run = async (sql: Sql): Promise<{ summary: string; result: Result }> => {
    const result = await work(sql);
    return { summary: summarise(result), result };
  };
  return project.write(async (sql) => (await recordChange(sql, () => run(sql), reason)).result, signal);
}

/** Runs `work`, and adds to its result the warning of `Edited`. */
export async function watchingParameters<Result extends object>(
  sql: Sql,
  work: () => Promise<Result>,
): Promise<Result & Pick<Edited, 'broken'>> {
  const hasFills = (await readCorrections(sql)).some(({ action }) => action.kind === 'use');
  if (!hasFills) return watchingScripts(sql, work);
  const { brokenFills } = await import('../corrections/broken.ts');
  const before = await brokenFills(sql);
  const result = await watchingScripts(sql, work);
  const fresh = [...(await brokenFills(sql))].filter(([id]) => !before.has(id)).map(([, problem]) => problem);
  return { ...result, broken: [result.broken ?? [], fresh].flat().join(' ') || null };
}

async function watchingScripts<Result extends object>(
  sql: Sql,
  work: () => Promise<Result>,
): Promise<Result & Pick<Edited, 'broken'>> {
  if (!(await hasParameters(sql))) return { ...(await work()), broken: null };
  // This loads the language, which a project with no parameters is spared.
  const { brokenBy } = await import('../parameters/dependents.ts');
  let result!: Result;
  const problems = [...(await brokenBy(sql, async () => (result = await work()))).values()];
  const count = counted(problems.length, 'virtual parameter');
  return { ...result, broken: problems.length > 0 ? `This stops ${count} from working. ${problems[0]}` : null };
}
