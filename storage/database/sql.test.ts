import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { everyThread } from '#testing/threads.ts';
import { Project } from '../project/project.ts';
import { scratchProject, writeEmptyProject } from '../testing/project.ts';
import { listOf } from './json-rows.ts';

everyThread();

test('a long statement tells its progress, and can be cancelled', async () => {
  const { project } = await scratchProject();
  const stop = new AbortController();
  const endless = 'SELECT max(hash(range)) FROM range(1000000000000)';
  const running = project.write((sql) => sql.run(endless, undefined, (fraction) => stop.abort(fraction)), stop.signal);
  await expect(running).rejects.toThrow(/cancel/i);
  expect(stop.signal.reason).toBeLessThan(1);
});

test('statements that go on after the work is over are refused, and never meet a closed connection', async () => {
  const { project } = await scratchProject();
  const endings = [];
  for (let round = 0; round < 20; round++) {
    await project.read(async (sql) => {
      const readOn = async () => {
        for (;;) await sql.value('SELECT $round', { round });
      };
      endings.push(readOn().catch((error) => error.code));
    });
  }
  expect(new Set(await Promise.all(endings))).toEqual(new Set(['cancelled']));
});

const COUNT = 'SELECT count(*) AS count FROM settings';
const kept = async (sql) => (await sql.kept.all(COUNT))[0].count;
const fresh = (sql) => sql.value(`${COUNT} WHERE true`);
const add = (sql) => sql.run(`INSERT INTO settings SELECT 'n' || count(*), '1' FROM settings`);

test('a kept answer is asked for once, and lasts only until a change', async () => {
  const { project } = await scratchProject();
  const draw = () => project.read(async (sql) => (await sql.kept.all('SELECT random() AS number'))[0].number);
  const first = await draw();
  expect(await draw()).toBe(first);
  await project.write(add);
  expect(await draw()).not.toBe(first);
});

test("a kept answer follows a transaction's own changes, which no other sees unless they are committed", async () => {
  const { project } = await scratchProject();
  const before = await project.read(kept);
  const failing = project.write(async (sql) => {
    expect(await kept(sql)).toBe(before);
    await add(sql);
    expect([await kept(sql), await project.read(kept)]).toEqual([before + 1, before]);
    throw new Error('Taken back');
  });
  await expect(failing).rejects.toThrow('Taken back');
  expect(await project.read(kept)).toBe(before);
});

test('a read sees one state, kept or not, whatever is committed while it runs', async () => {
  const { project } = await scratchProject();
  const before = await project.read(kept);
  await project.read(async (sql) => {
    await project.write(add);
    expect([await project.read(kept), await kept(sql), await fresh(sql)]).toEqual([before + 1, before, before]);
  });

  let isWriting = true;
  const readOn = async () => {
    while (isWriting) await project.read(async (sql) => expect(await kept(sql)).toBe(await fresh(sql)));
  };
  const writeOn = async () => {
    for (let round = 0; round < 15; round++) await project.write(add);
  };
  await Promise.all([readOn(), readOn(), writeOn().finally(() => (isWriting = false))]);
});

async function readOnlyProject() {
  const path = scratchFolder().file('test.weir');
  await writeEmptyProject(path);
  const project = await Project.open(path, { readOnly: true });
  onTestFinished(() => project.close());
  return project;
}

test('on a file that is only read, a kept query runs once, and does not wait for a long one', async () => {
  const project = await readOnlyProject();
  const stop = new AbortController();
  const reading = project.read(async (sql) => {
    const endless = sql.kept.all('SELECT max(hash(range)) FROM range(1000000000000)').catch((error) => error.code);
    const draws = await Promise.all([1, 2].map(() => sql.kept.all('SELECT random() AS number')));
    expect([draws[1], await sql.kept.all('SELECT random() AS number')]).toEqual([draws[0], draws[0]]);
    stop.abort();
    expect(await endless).toBe('cancelled');
  }, stop.signal);
  await expect(reading).rejects.toMatchObject({ code: 'cancelled' });
});

test("there, one reader's cancellation does not fail another that asks the same", async () => {
  const project = await readOnlyProject();
  const stop = new AbortController();
  const count = (sql) => sql.kept.all('SELECT count(*) AS count FROM range(1000)');
  let outcomes;
  await project.read(async (sql) => {
    const cancelled = project.read(async (own) => {
      const asked = [count(own), count(sql)];
      stop.abort();
      outcomes = await Promise.allSettled(asked);
    }, stop.signal);
    await cancelled.catch(() => undefined);
  });
  expect(outcomes.map(({ value, reason }) => value ?? reason.code)).toEqual(['cancelled', [{ count: 1000 }]]);
});

test('and a kept query sees the temporary tables of its connection', async () => {
  const rows = await (
    await readOnlyProject()
  ).read(async (sql) => {
    await sql.run('CREATE TEMP TABLE own AS SELECT 7 AS number');
    return sql.kept.all('FROM own');
  });
  expect(rows).toEqual([{ number: 7 }]);
});

test.each([0, 1, 4999, 5000, 5001, 12_000])('a list of %i rows has each once', async (count) => {
  const { project } = await scratchProject();
  const query = `SELECT json_array(range, 'a,"b') AS item FROM range($count) UNION ALL SELECT NULL`;
  const rows = await project.read((sql) => listOf(sql, query, { count }));
  expect(rows.sort((a, b) => a[0] - b[0])).toEqual(Array.from({ length: count }, (_, at) => [at, 'a,"b']));
});
