// Whether a project is sound: its blocks can be read, its tables are Weir's and agree, and its cache is true.

import { isCancellation, messageOf } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { listed, quoted } from '#core/text.ts';
import type { Project } from '../project/project.ts';
import { newestSchema, readSchema } from '../project/schema.ts';
import { seriesWithWrongCache } from '../series/cache/compare.ts';
import { CACHE, CACHE_TABLE_NAMES, hasCache } from '../series/cache/tables.ts';
import { checkInvariant, listInvariants } from './invariants.ts';

export interface Problem {
  /** A fault of the cache goes away when that is rebuilt. Any other needs a backup. */
  kind: 'damage' | 'tables' | 'cache';
  text: string;
}

export interface Verdict {
  tables: number;
  samples: number;
  problems: Problem[];
}

export async function verifyProject(project: Project, job: Job): Promise<Verdict> {
  await project.reread();
  const problems: Problem[] = [];
  const sound = await checkSchema(project, problems);
  const hasTablesOfCache = await project.read(hasCache);
  const ofCache = hasTablesOfCache ? CACHE_TABLE_NAMES.map((name) => `${CACHE}.${name}`) : [];
  const rows = await readAll(project, [...sound, ...ofCache], problems, partOf(job, 0, 0.3));
  await checkInvariants(project, (table) => rows.has(table), problems, partOf(job, 0.3, 0.7));
  if (hasTablesOfCache && ['samples', 'series', ...ofCache].every((table) => rows.has(table))) {
    await checkCache(project, problems, partOf(job, 0.7, 1));
  }
  return { tables: sound.length, samples: rows.get('samples') ?? 0, problems };
}

/** Gives the tables that are as Weir made them. One that a user has added is none of ours. */
async function checkSchema(project: Project, problems: Problem[]): Promise<string[]> {
  const [wanted, found] = [await newestSchema(project.staging), await project.read(readSchema)];
  for (const name of wanted.sequences.filter((each) => !found.sequences.includes(each))) {
    problems.push({ kind: 'tables', text: `The counter ${name} is missing.` });
  }
  return Object.keys(wanted.tables).filter((name) => {
    if (found.tables[name] === wanted.tables[name]) return true;
    const fault = name in found.tables ? 'does not have the columns that Weir gave it' : 'is missing';
    problems.push({ kind: 'tables', text: `The table ${name} ${fault}.` });
    return false;
  });
}

/** DuckDB checks each block's sum as it reads it. Gives the number of rows of each table that could be read. */
async function readAll(
  project: Project,
  tables: string[],
  problems: Problem[],
  job: Job,
): Promise<Map<string, number>> {
  const rows = new Map<string, number>();
  for (const table of tables) {
    const report = (fraction: number): void => job.progress({ label: 'Reading every block', fraction });
    try {
      const count = await project.read(async (sql) => {
        await sql.run(
          `SELECT bit_xor(hash(COLUMNS(*))) FROM ${table}`,
          undefined,
          table === 'samples' ? report : undefined,
        );
        return sql.value<number>(`SELECT count(*) FROM ${table}`);
      }, job.signal);
      rows.set(table, count);
    } catch (error) {
      if (isCancellation(error)) throw error;
      const cause = messageOf(error instanceof Error ? (error.cause ?? error) : error).split('\n')[0];
      problems.push({
        kind: table.startsWith(CACHE) ? 'cache' : 'damage',
        text: `The table ${table} cannot be read (${cause}).`,
      });
      await project.reread();
    }
  }
  return rows;
}

function checkInvariants(
  project: Project,
  canRead: (table: string) => boolean,
  problems: Problem[],
  job: Job,
): Promise<void> {
  return project.read(async (sql) => {
    const invariants = await listInvariants(sql, canRead);
    for (const [index, invariant] of invariants.entries()) {
      job.progress({ label: 'Checking the tables', fraction: index / invariants.length });
      const text = await checkInvariant(sql, invariant);
      if (text !== undefined) problems.push({ kind: 'tables', text });
    }
  }, job.signal);
}

async function checkCache(project: Project, problems: Problem[], job: Job): Promise<void> {
  const report = (fraction: number): void => job.progress({ label: 'Checking the cache', fraction });
  const wrong = await project.read((sql) => seriesWithWrongCache(sql, report), job.signal);
  if (wrong.length > 0) {
    problems.push({ kind: 'cache', text: `The cache differs from the samples of ${listed(wrong.map(quoted))}.` });
  }
}
