import { copyFile, lstat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { throwIfCancelled } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { Database } from '../database/database.ts';
import { BLOCK_BYTES, STORAGE_VERSION } from '../database/instance.ts';
import { quoteName, sqlText } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { removeQuietly } from '../files/disk.ts';
import { logsOf, writeNewProject } from './file.ts';

/**
 * Copies the rows, not the bytes: to open the file in this process would drop DuckDB's lock, and Windows forbids it.
 * So each block is checked on the way, and a damaged project gives no copy.
 */
export async function writeCopy(
  database: Database,
  staging: string,
  path: string,
  job: Job,
  fill = copyAll,
): Promise<void> {
  const alias = `copy_${crypto.randomUUID().slice(0, 8)}`;
  const staged = join(staging, `${alias}.weir`);
  const report = (fraction: number): void => job.progress({ label: 'Copying the project', fraction });
  await writeNewProject(path, async (draft) => {
    try {
      await database
        .connect(async (sql) => {
          await sql.run(
            `ATTACH ${sqlText(staged)} AS ${alias} (READ_WRITE, STORAGE_VERSION '${STORAGE_VERSION}', BLOCK_SIZE ${BLOCK_BYTES})`,
          );
          await fill(sql, alias, report);
          await sql.run(`CHECKPOINT ${alias}`);
        }, job.signal)
        .finally(() => database.connect((sql) => sql.run(`DETACH DATABASE IF EXISTS ${alias}`)).catch(() => undefined));
      await copyFile(staged, draft);
      throwIfCancelled(job.signal);
    } finally {
      await Promise.all([staged, ...logsOf(staged)].map(removeQuietly));
    }
  });
}

async function copyAll(sql: Sql, alias: string, report: (fraction: number) => void): Promise<void> {
  const own = await sql.value<string>('SELECT current_database()');
  await sql.run('BEGIN');
  await sql.run(`COPY FROM DATABASE ${quoteName(own)} TO ${alias}`, undefined, report);
  await sql.run('COMMIT');
}

/** Such as `plant.LABEL.weir`, with a number if that is taken. */
export async function freeCopyName(folder: string, project: string, label: string): Promise<string> {
  const stem = join(folder, `${basename(project).replace(/\.weir$/i, '')}.${label}`);
  for (let number = 1; ; number++) {
    const path = `${stem}${number > 1 ? `-${number}` : ''}.weir`;
    if (!(await lstat(path).catch(() => undefined))) return path;
  }
}
