import { copyFileSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { contentsOf, minutes, withDuckDb } from '../faults/testing/projects.ts';
import { scratchBackend } from '../testing/backend.ts';

/** DuckDB's file is three headers, then blocks. */
const [HEADERS, BLOCK] = [3 * 4096, 2 ** 16];
const root = mkdtempSync(join(tmpdir(), 'weir-test-'));
const base = join(root, 'base.weir');

// Four series that are long enough to be cached, and a later file that replaces some samples.
beforeAll(async () => {
  const status = (minute) => (minute >> 5) % 2;
  const columns = {
    level: (minute) => (minute === 9 ? 'I/O Timeout' : Math.sin(minute)),
    p1: status,
    p2: status,
    p3: status,
  };
  writeFileSync(join(root, 'a.csv'), minutes(0, 33_000, columns));
  writeFileSync(join(root, 'b.csv'), minutes(100, 10, { level: () => 2, short: () => 3 }));
  await cliIn(root).ok('init', base, '--tz', 'UTC');
  await cliIn(root).ok('import', base, 'a.csv', 'b.csv');
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A backend on a copy of the project, after `change` has been done to that file. */
async function openCopy(change) {
  const backend = await scratchBackend();
  const path = backend.folder.file('plant.weir');
  copyFileSync(base, path);
  await change?.(path);
  await backend.api.projects.open({ path });
  return { ...backend, path };
}

const running = (statements) => (path) => withDuckDb(path, (run) => run(statements));
const key = (id) => `(SELECT key FROM series WHERE id = '${id}')`;

it('backs up to a project that holds the same and can be worked on, and never replaces a file', async () => {
  const { api, folder, file, path } = await openCopy();
  const [first, second] = [await api.backup.make({}), await api.backup.make({ to: folder.path })];
  expect(basename(first.file)).toMatch(/^plant\.\d{4}-\d\d-\d\d-\d{4}\.weir$/);
  expect(second.file).not.toBe(first.file);
  expect(await contentsOf(first.file)).toEqual(await contentsOf(base));
  for (const to of [first.file, path]) await expect(api.backup.make({ to })).rejects.toThrow('exists already');
  await expect(api.backup.make({ to: folder.file('bakups') })).rejects.toThrow('There is no folder');

  await api.projects.open({ path: first.file });
  expect((await api.imports.run({ files: [file('c.csv', minutes(0, 2, { new: () => 1 }))] })).importId).toBe(3);
  expect(await api.backup.verify({})).toMatchObject({ ok: true, samples: 4 * 33_000 + 10 + 2, problems: [] });
});

it('finds what was changed behind its back', async () => {
  const { api } = await openCopy(
    running(`
      DROP TABLE notes;
      ALTER TABLE limits ALTER high TYPE INTEGER;
      INSERT INTO links VALUES (77, 'run', 'p1');
      INSERT INTO corrections VALUES (5, 'p1', 0, 1, 'exclude', NULL, NULL, 'by hand', 0);
      INSERT INTO samples FROM samples WHERE series = ${key('short')} LIMIT 1;
      UPDATE samples SET v = NULL WHERE series = ${key('short')};
      UPDATE import_series SET rank = -rank WHERE series = ${key('level')};
      CREATE TABLE my_own (x INTEGER)`),
  );
  const { ok, needsRebuild, problems } = await api.backup.verify({});
  expect([ok, needsRebuild]).toEqual([false, false]);
  expect(problems.map(({ text }) => text)).toEqual([
    'The table limits does not have the columns that Weir gave it.',
    'The table notes is missing.',
    'In links, asset names what is not in nodes: "77".',
    'The counter correction_ids is behind these numbers in corrections: "5".',
    'Series have samples that are neither a number, a text nor bad: "short".',
    'Series do not have the number or the span of samples that the table series gives: "short".',
    'Series do not have the samples that their imports brought: "short".',
    'Series have a replaced sample that ought to stand: "level".',
    'Series have two samples at one instant: "short".',
  ]);
});

it('finds a cache that differs from the samples in any part, and rebuilds it', async () => {
  const oneRow = (table, id) => `rowid = (SELECT max(rowid) FROM cache_3.${table} WHERE series = ${key(id)})`;
  const { api, folder } = await openCopy(
    running(`
      UPDATE cache_3.outline SET v = v + 1e-9 WHERE ${oneRow('outline', 'level')};
      UPDATE cache_3.packed SET samples = turns WHERE ${oneRow('packed', 'p1')};
      UPDATE cache_3.packed SET turns = samples WHERE ${oneRow('packed', 'p3')};
      DELETE FROM cache_3.blocks WHERE ${oneRow('blocks', 'p2')}`),
  );
  await api.projects.close();
  const weir = cliIn(folder.path);
  const { status, stdout, stderr } = await weir.run(['verify', 'plant.weir', '--json']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('--rebuild-cache')]);
  expect(JSON.parse(stdout).problems).toEqual([
    { kind: 'cache', text: 'The cache differs from the samples of "level", "p1", "p2" and "p3".' },
  ]);
  expect(await weir.ok('verify', 'plant.weir', '--rebuild-cache')).toMatch(
    /^No fault was found in \d+ tables with 132,010 samples/,
  );
  expect((await contentsOf(folder.file('plant.weir')))['cache_3.blocks']).toMatch(/^8 /);
});

it.skipIf(process.platform === 'win32')(
  'finds a block that went bad after it was read, and makes no backup then',
  async () => {
    const [[block]] = await withDuckDb(
      base,
      (rows) => rows(`SELECT block_id FROM pragma_storage_info('samples') WHERE column_name = 'v' AND block_id >= 0`),
      { readOnly: true },
    );
    const { api, path, folder } = await openCopy();
    expect((await api.backup.verify({})).ok).toBe(true);
    const bytes = readFileSync(path);
    bytes[HEADERS + Number(block) * BLOCK + 1000] ^= 1;
    writeFileSync(path, bytes, { flag: 'r+' });

    const { problems } = await api.backup.verify({});
    expect(problems).toContainEqual({
      kind: 'damage',
      text: expect.stringMatching(/^The table samples cannot be read.*checksum/),
    });
    const output = { name: 'level.csv', path: folder.file('level.csv') };
    await expect(api.exports.run({ series: ['level'], output })).rejects.toThrow('may be damaged');
    await expect(api.backup.make({})).rejects.toThrow('may be damaged');
    expect([existsSync(output.path), readdirSync(folder.path).sort()]).toEqual([false, ['plant.weir', 'test.weir']]);
  },
);

it('refuses or faults a file that was cut off anywhere', async () => {
  const { api, folder } = await scratchBackend();
  const bytes = readFileSync(base);
  for (const length of [100, HEADERS, Math.floor(bytes.length / 2), bytes.length - BLOCK, bytes.length - 1]) {
    const outcome = await api.projects
      .open({ path: folder.write(`${length}.weir`, bytes.subarray(0, length)) })
      .then(async () => (await api.backup.verify({})).problems[0]?.text)
      .catch((error) => error.message);
    expect(outcome, `${length} bytes`).toMatch(/cannot be read|is not a Weir project/);
  }
});
