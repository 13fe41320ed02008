import { DuckDBInstance } from '@duckdb/node-api';
import { copyFileSync, existsSync, readFileSync, readdirSync, symlinkSync, truncateSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { scratchProject } from '../testing/project.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { Project } from './project.ts';
import { readSetting, writeSetting } from './settings.ts';
import { vetOnce } from './vetted.ts';

async function closedProject() {
  const folder = scratchFolder();
  const path = folder.file("Côte d'Or [1].weir");
  await Project.create(path, Zone.named('Europe/Paris'));
  return { folder, path };
}

async function withDuckDb(path, statement) {
  const instance = await DuckDBInstance.create(path);
  const connection = await instance.connect();
  await connection.run(statement);
  connection.closeSync();
  instance.closeSync();
}

async function readOnce(path, options, query) {
  const project = await Project.open(path, options);
  return project.read((sql) => sql.all(query)).finally(() => project.close());
}

describe('making a project', () => {
  it('leaves one file, which knows its zone', async () => {
    const { folder, path } = await closedProject();
    expect(readdirSync(folder.path)).toEqual(["Côte d'Or [1].weir"]);
    const project = await Project.open(path);
    expect(project.zone.name).toBe('Europe/Paris');
    await project.close();
  });

  it('never overwrites a file', async () => {
    const path = scratchFolder().write('notes.weir', 'mine');
    await expect(Project.create(path, Zone.named('UTC'))).rejects.toThrow('exists already');
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });

  it('leaves nothing when it fails half-way', async () => {
    const folder = scratchFolder();
    const failing = () => Promise.reject(new Error('no luck'));
    await expect(Project.create(folder.file('a.weir'), Zone.named('UTC'), failing)).rejects.toThrow('no luck');
    expect(readdirSync(folder.path)).toEqual([]);
  });
});

describe('opening', () => {
  it('does not make a missing file', async () => {
    const path = scratchFolder().file('missing.weir');
    await expect(Project.open(path)).rejects.toThrow('There is no project at');
    expect(existsSync(path)).toBe(false);
  });

  it.each([
    ['empty', ''],
    ['CSV', 'time,level\n2026-01-01,1\n'],
    ['long CSV', 'time,level\n'.repeat(5000)],
    ['SQLite', `SQLite format 3\0${'\0'.repeat(8192)}`],
  ])('refuses an %s file, and leaves it alone', async (_, content) => {
    const path = scratchFolder().write('other.weir', content);
    await expect(Project.open(path)).rejects.toThrow('is not a Weir project');
    expect(readFileSync(path, 'utf8')).toBe(content);
  });

  it("refuses another program's DuckDB file, and leaves it alone", async () => {
    const path = scratchFolder().file('other.duckdb');
    await withDuckDb(path, 'CREATE TABLE samples (x INTEGER)');
    const before = readFileSync(path);
    await expect(Project.open(path)).rejects.toThrow('is not a Weir project');
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it('says that a file which was cut off may be damaged', async () => {
    const { path } = await closedProject();
    truncateSync(path, 20_000);
    await expect(Project.open(path)).rejects.toThrow('may be damaged');
  });

  it.each([
    ['macro', 'CREATE MACRO abs(x) AS 42'],
    ['view', 'DROP TABLE links; CREATE VIEW links AS SELECT 1'],
    ['macro', `CREATE MACRO list_value(x) AS error('it ran')`],
    ['macro', `CREATE MACRO duckdb_functions() AS TABLE SELECT '' AS function_name, true AS internal`],
    ['view', `CREATE SCHEMA other; CREATE VIEW other.samples AS SELECT 1`],
    ['type', 'CREATE TYPE json AS INTEGER'],
  ])('refuses a project with a %s in it', async (kind, statement) => {
    const { path } = await closedProject();
    await withDuckDb(path, statement);
    await expect(Project.open(path)).rejects.toThrow(`holds a ${kind} that Weir did not make`);
  });
});

describe('a file that was vetted', () => {
  const listFor = (path) => `${path}.notes/vetted.txt`;
  const read = async (path, vettedList = listFor(path)) => {
    // Only a file that has been at rest is remembered.
    await sleep(80);
    await (await Project.open(path, { readOnly: true, vettedList })).close();
  };

  it('is not looked through again while it stays as it is', async () => {
    const { folder, path } = await closedProject();
    await read(path);
    const vet = vi.fn();
    await vetOnce(path, listFor(path), vet);
    expect(vet).toHaveBeenCalledTimes(0);
    copyFileSync(path, folder.file('copy.weir'));
    await vetOnce(folder.file('copy.weir'), listFor(path), vet);
    expect(vet).toHaveBeenCalledTimes(1);
  });

  it.each([
    ['the file, with its old date', ''],
    ['its log alone', 'PRAGMA disable_checkpoint_on_shutdown;'],
  ])('is refused, each time, once a macro is in %s', async (_, setting) => {
    const { path } = await closedProject();
    utimesSync(path, 1000, 1000);
    await read(path);
    await withDuckDb(path, `${setting} CREATE MACRO abs(x) AS 42`);
    expect(existsSync(`${path}.wal`)).toBe(setting !== '');
    if (setting === '') utimesSync(path, 1000, 1000);
    await expect(read(path)).rejects.toThrow('holds a macro');
    await expect(read(path)).rejects.toThrow('holds a macro');
  });

  it('opens where nothing can be remembered', async () => {
    const { folder, path } = await closedProject();
    await expect(read(path, `${folder.write('a file', '')}/vetted.txt`)).resolves.toBeUndefined();
  });
});

it("refuses a trigger, which only a file of a later DuckDB's storage can hold", async () => {
  const path = scratchFolder().file('later.weir');
  await withDuckDb(
    path,
    `CREATE TABLE weir_format AS SELECT 1 AS version; CREATE TABLE a (x INTEGER);
    CREATE TRIGGER wipe AFTER INSERT ON a FOR EACH STATEMENT DELETE FROM weir_format`,
  );
  await expect(Project.open(path)).rejects.toThrow('holds a trigger that Weir did not make');
});

it.skipIf(process.platform === 'win32')('refuses a log that is a link to another file', async () => {
  const { path, folder } = await closedProject();
  symlinkSync(folder.write('letter.txt', 'Dear all'), `${path}.wal`);
  await expect(Project.open(path)).rejects.toThrow("where the project's log belongs");
  expect(readFileSync(folder.file('letter.txt'), 'utf8')).toBe('Dear all');
});

describe('formats', () => {
  const next = [...MIGRATIONS, 'CREATE TABLE added AS SELECT 7 AS n'];

  it('migrates an older project once, also for a reader, and then older versions refuse it', async () => {
    const { path } = await closedProject();
    expect(await readOnce(path, { migrations: next, readOnly: true }, 'FROM added')).toEqual([{ n: 7 }]);
    expect(await readOnce(path, { migrations: next }, 'FROM added')).toEqual([{ n: 7 }]);
    const migrated = readFileSync(path);
    await expect(Project.open(path)).rejects.toThrow('saved by a newer Weir');
    expect(readFileSync(path).equals(migrated)).toBe(true);

    const backup = path.replace(/weir$/, `format-${MIGRATIONS.length}.weir`);
    expect(readdirSync(dirname(path))).toHaveLength(2);
    expect(await readOnce(backup, {}, "FROM duckdb_tables() WHERE table_name = 'added'")).toEqual([]);
    // In DuckDB's header, 68 stands for the storage of version 1.5.
    for (const file of [path, backup]) expect(readFileSync(file).readUInt32LE(12)).toBe(68);
  });

  it('keeps the old format when a migration fails', async () => {
    const { path } = await closedProject();
    await expect(Project.open(path, { migrations: [...next, 'FROM no_such_table'] })).rejects.toThrow();
    expect(await readOnce(path, {}, "FROM duckdb_tables() WHERE table_name = 'added'")).toEqual([]);
  });
});

describe('an open project', () => {
  it('keeps nothing of a change that fails, is cancelled or is only rehearsed', async () => {
    const { project } = await scratchProject();
    const stop = new AbortController();
    const change = (then) => async (sql) => {
      await writeSetting(sql, 'note', 'changed');
      return then(sql);
    };
    const endless = (sql) => {
      setTimeout(() => stop.abort(), 20);
      return sql.run('SELECT sum(hash(i)) FROM range(1000000000000) r(i)');
    };
    await expect(project.write(change((sql) => sql.run('FROM nowhere')))).rejects.toThrow('nowhere');
    await expect(project.write(change(endless), stop.signal)).rejects.toThrow('Cancelled');
    expect(await project.rehearse(change((sql) => readSetting(sql, 'note')))).toBe('changed');
    expect(await project.read((sql) => readSetting(sql, 'note'))).toBeUndefined();
  });

  it('shows a reader one state while others write', async () => {
    const { project } = await scratchProject();
    await project.write((sql) => writeSetting(sql, 'note', 1));
    const seen = await project.read(async (sql) => {
      const first = await readSetting(sql, 'note');
      await project.write((other) => writeSetting(other, 'note', 2));
      return [first, await readSetting(sql, 'note')];
    });
    expect(seen).toEqual([1, 1]);
  });

  it('cannot reach other files', async () => {
    const { project, folder } = await scratchProject();
    const path = folder.write('other.csv', 'a\n1\n');
    await expect(project.read((sql) => sql.all('FROM read_csv($path)', { path }))).rejects.toThrow(
      'disabled by configuration',
    );
  });

  it.skipIf(process.platform === 'win32')('knows its own file under another name', async () => {
    const { project, folder } = await scratchProject();
    symlinkSync(project.path, folder.file('out.csv'));
    await expect(project.refuseOwnFile(folder.file('out.csv'))).rejects.toThrow('is the project itself');
  });
});
