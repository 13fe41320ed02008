import { writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { unattended } from '#core/job.ts';
import { Sql } from '../../database/sql.ts';
import { withBatch } from '../../import/batch.ts';
import { BULK } from '../../import/bulk/limits.ts';
import { commitFile } from '../../import/commit.ts';
import { scratchProject } from '../../testing/project.ts';
import { seriesWithWrongCache } from './compare.ts';
import { SIZES } from './digest.ts';
import { DRAFTS } from './drafts.ts';
import { CACHE } from './tables.ts';

const usual = structuredClone([BULK, SIZES, DRAFTS]);
beforeEach(() => {
  Object.assign(BULK, { leastBytes: 0, held: 1700 });
  Object.assign(SIZES, { block: 256, chunk: 16, leastSeries: 200 });
});
afterEach(() => [BULK, SIZES, DRAFTS].forEach((limits, at) => Object.assign(limits, usual[at])));

/** A status, a level with bad samples and a negative zero, and a mode in words. */
function csv(first, count, shift = 0) {
  const rows = Array.from({ length: count }, (_, at) => {
    const row = first + at;
    const level = row % 311 === 7 ? 'I/O Timeout' : row % 400 === 9 ? '-0.0' : ((row * 37 + shift) % 1000) / 8;
    const time = new Date(Date.UTC(2024, 0, 1) + row * 1000 + ((row * 7) % 300)).toISOString();
    return [time, ((row >> 5) + shift) % 2, level, row % 90 < 45 ? 'Hand' : 'Remote'].join();
  });
  return ['Time,Run,Level,Mode', ...rows, ''].join('\n');
}

/** Each list is one import of several files. Gives how often the last one read samples back for the cache. */
async function readsBackAfter(...imports) {
  const { project, folder } = await scratchProject();
  const columns = vi.spyOn(Sql.prototype, 'columns');
  for (const [number, contents] of imports.entries()) {
    columns.mockClear();
    const files = contents.map((content, at) => {
      const name = `${number}-${at}.csv`;
      writeFileSync(folder.file(name), content);
      return { name, path: folder.file(name) };
    });
    const request = { files, choices: {}, choicesByFile: [], leaveOut: [], recallZone: true };
    await withBatch(project, request, { job: unattended(), isPreview: false }, ({ outcomes }) =>
      project.write(async (sql) => {
        for (const { file } of outcomes) await commitFile(sql, file, false, unattended());
      }),
    );
  }
  const reads = columns.mock.calls.filter(([query]) => /FROM samples/.test(query)).length;
  await project.read(async (sql) => {
    expect(await sql.value(`SELECT sum(count) FROM ${CACHE}.blocks`)).toBe(
      await sql.value('SELECT count(*) FROM samples'),
    );
    expect(await seriesWithWrongCache(sql, () => undefined)).toEqual([]);
  });
  return reads;
}

test('a large file brings the blocks of its series, also where it follows an earlier one', async () => {
  expect(await readsBackAfter([csv(0, 3000)])).toBe(0);
  expect(await readsBackAfter([csv(0, 1000)], [csv(1000, 3000)])).toBe(0);
});

test.each([
  ['replaces earlier samples', [csv(0, 3000)], [csv(0, 3000, 1)]],
  ['is replaced by the next file of its import', [csv(0, 3000), csv(0, 3000, 1).replaceAll('\n', '\r\n')]],
  ['is replaced in part by a short one', [csv(0, 3000), csv(500, 20, 1)]],
  ['follows a series too short for the cache', [csv(0, 100)], [csv(100, 3000)]],
])('the cache is right where it %s', async (_, ...imports) => {
  await readsBackAfter(...imports);
});

test('past the limit of memory, samples are read back', async () => {
  DRAFTS.mostBytes = 10_000;
  expect(await readsBackAfter([csv(0, 3000)])).toBeGreaterThan(0);
});
