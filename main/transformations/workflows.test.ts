import { expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { readTransformations } from '#storage/transformations/store.ts';
import { planRun, runPlan } from './run.ts';
import { runTransformations } from './runner.ts';
import { saveWorkflow, saveWorkflowVersions } from './save.ts';
import { applyPumps, intoPlant, workshop } from './testing/workshop.ts';

const raw = (table) => ({ type: 'raw', database: 'd', table });
const task = (externalId, dependsOn = [], more = {}) => ({
  externalId,
  type: 'transformation',
  parameters: { transformation: { externalId } },
  onFailure: 'abortWorkflow',
  dependsOn: dependsOn.map((id) => ({ externalId: id })),
  ...more,
});
const nesting = (subworkflow, more = {}) => ({ type: 'subworkflow', parameters: { subworkflow }, ...more });

async function start() {
  const shop = await workshop();
  await shop.save('first', `select 'k' key, 1 n`, raw('one'));
  await shop.save('second', 'select key, n + 1 n from d.one', raw('two'));
  await shop.save('bad', `select 'a' externalId, 'a' name, 'a' parentExternalId`, 'assets');
  const define = (id, tasks, version = '1') =>
    shop.project.write(async (sql) => {
      await saveWorkflow(sql, { externalId: id });
      return saveWorkflowVersions(sql, [
        { version: { workflowExternalId: id, version, workflowDefinition: { tasks } }, place: 'w.yaml:1' },
      ]);
    });
  const statuses = (runs) => runs.map(({ transformation, status }) => `${transformation} ${status}`);
  return {
    ...shop,
    define,
    statuses,
    tables: async () => (await shop.api.raw.list({})).map(({ tableName }) => tableName),
  };
}

test('a failure undoes the run and is logged, unless its task may be skipped', async () => {
  const { api, define, statuses, tables, select } = await start();
  await define('w', [task('bad', ['first']), task('first')]);
  expect((await api.transformations.run({ externalId: 'w' })).error).toMatch(/^Transformation "bad".*"a"/);
  expect(statuses(await api.transformations.runs({ externalId: 'w' }))).toEqual(['bad failed', 'first undone']);
  expect(await tables()).toEqual([]);

  await define('inner', [task('bad'), task('first', ['bad'])]);
  const secret = { type: 'function', parameters: { function: { data: { password: 'hunter2' } } } };
  const tasks = [
    task('second', ['python']),
    task('python', ['sub'], secret),
    task('sub', ['first'], nesting({ workflowExternalId: 'inner' }, { onFailure: 'skipTask' })),
    task('first'),
  ];
  expect([await define('w', tasks, '0'), await define('w', tasks, '0')]).toEqual([['created'], ['unchanged']]);
  const { runs, warnings, error } = await api.transformations.run({ externalId: 'w' });
  expect([error, statuses(runs)]).toEqual([null, ['first done', 'bad failed', 'second done']]);
  expect(warnings).toEqual(
    ['"sub/bad" was skipped, since it failed', '"sub/first" was skipped', '"python" was skipped'].map((part) =>
      expect.stringContaining(part),
    ),
  );
  expect(await select('select n, (select count(*) from _cdf.assets) from d.two')).toEqual([[2, 0]]);
  expect(JSON.stringify(await api.transformations.list({}))).not.toContain('hunter2');
});

test('a cycle or a dangling name is refused', async () => {
  const { define } = await start();
  await expect(define('w', [task('first', ['second']), task('second', ['first'])])).rejects.toThrow(
    'w.yaml:1: Tasks depend on each other in a cycle: "first" → "second" → "first"',
  );
  await expect(define('w', [task('self', [], nesting({ workflowExternalId: 'w' }))])).rejects.toThrow('makes a cycle');
  await expect(define('w', [task('frist')])).rejects.toThrow('Did you mean "first"?');
  await expect(define('w', [task('first', ['MyTask'])])).rejects.toThrow('depends on "MyTask"');
});

test('cancelling changes nothing, and is logged', async () => {
  const { api, project, define, statuses, tables } = await start();
  await define('w', [task('first'), task('second', ['first'])]);
  const stop = new AbortController();
  const context = { project, signal: stop.signal, progress: ({ label }) => label.endsWith('second') && stop.abort() };
  await expect(runPlan(context, await project.read((sql) => planRun(sql, 'w')))).rejects.toThrow('Cancelled');
  expect(statuses(await api.transformations.runs({}))).toEqual(['second cancelled', 'first undone']);
  expect(await tables()).toEqual([]);
});

test('all of a module run after what they read, after workflow predecessors, and nodes before edges', async () => {
  const { model, save, define } = await start();
  await model((write) => applyPumps(write, 'demo', { flow: 'float64' }));
  await save('a', `select 'e' externalId, 'S' startNode, 'P' endNode`, intoPlant('demo', 'Station', 'pumps'));
  await save('b', `select externalId key from cdf_nodes('demo', 'Pump', 'v1')`, raw('copy'));
  await save('c', `select 'x' externalId, 0 timestamp, 1 value`, 'datapoints');
  await save('d', 'select key externalId from D.Source', intoPlant('demo', 'Pump'));
  await save('e', `select 'x' externalId, dataset_id('ds') dataSetId`, 'timeseries');
  await save('f', `select 'P' key`, raw('source'));
  await save('g', `select 'ds' externalId`, 'data_sets');
  await define('w', [task('f', ['g']), task('g')]);
  const { result } = await model(async (write) => {
    const all = await readTransformations(write.sql);
    return runTransformations(
      write,
      all.filter(({ externalId }) => externalId.length === 1),
      unattended(),
    );
  });
  expect(result.map(({ transformation, rows }) => transformation + rows).join(' ')).toBe('g1 e1 c1 f1 d1 a1 b1');
});
