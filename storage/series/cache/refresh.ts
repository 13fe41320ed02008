// Brings the cache up to date, at the end of each change to the project and in its transaction.

import type { Job } from '#core/job.ts';
import type { Sql } from '../../database/sql.ts';
import { changedRows, takeChanges } from './changes.ts';
import { cut, digest, type Digest, SIZES, summaryOf } from './digest.ts';
import { takeDrafts } from './drafts.ts';
import { CACHE, CACHE_TABLES, dropCaches, hasCache, OUTLINES, PACKED_COLUMNS } from './tables.ts';

const BLOCKS_PER_WRITE = 100;

/** Says whether the project has a cache now. `isThere` spares it looking for one. */
export async function refreshCache(sql: Sql, isThere: boolean, progress?: Job['progress']): Promise<boolean> {
  if (!isThere && !(await hasCache(sql))) {
    await dropCaches(sql);
    if (!(await sql.value<boolean>(`SELECT count(*) > 0 FROM series WHERE sample_count >= ${SIZES.leastSeries}`))) {
      return false;
    }
    await sql.run(CACHE_TABLES);
  }
  const { drafted, changes } = await takeDrafts(sql, await takeChanges(sql, SIZES));
  while (drafted.length > 0) await store(sql, drafted.splice(0, BLOCKS_PER_WRITE));
  const total = changes.reduce((sum, { count }) => sum + count, 0);
  let done = 0;
  let made: Digest[] = [];
  for await (const batch of changedRows(sql, changes)) {
    progress?.({ label: 'Preparing trends', fraction: Math.min(1, done / total) });
    done += batch.reduce((sum, { times }) => sum + times.length, 0);
    made = made.concat(batch.flatMap((rows) => cut(rows, SIZES.block)).map((rows) => digest(rows, SIZES.chunk)));
    if (made.length >= BLOCKS_PER_WRITE) await store(sql, made.splice(0));
  }
  if (made.length > 0) await store(sql, made);
  return true;
}

async function store(sql: Sql, made: Digest[]): Promise<void> {
  await sql.run(
    `INSERT INTO ${CACHE}.blocks SELECT unnest($series), unnest($first), unnest($last), unnest($count), unnest($summary)`,
    {
      series: made.map(({ series }) => series),
      first: made.map(({ block }) => block.first),
      last: made.map(({ block }) => block.last),
      count: made.map(({ block }) => block.count),
      summary: made.map(({ block }) => summaryOf(block)),
    },
  );
  for (const table of OUTLINES) {
    await sql.appendColumns(
      table,
      made.map((each) => each[table]),
      CACHE,
    );
  }
  const rows = made.flatMap(({ series, block, packed }) =>
    packed ? [[series, block.first, ...PACKED_COLUMNS.map((column) => packed[column])]] : [],
  );
  if (rows.length > 0) await sql.appendWords('packed', rows, CACHE);
}
