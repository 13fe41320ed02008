import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { writeModel } from '#storage/model/write.ts';
import { Project } from '#storage/project/project.ts';
import { compileDml } from '../../dml/compile.ts';
import { toJson } from '../json.ts';
import { runQuery } from '../run.ts';

export const ref = (externalId, space = 'plant') => ({ space, externalId });
export const view = (externalId) => ({ ...ref(externalId), version: '1' });
export const node = (type, id, properties = {}, space = 'plant') => ({
  ...ref(id, space),
  sources: [{ source: typeof type === 'string' ? view(type) : type, properties }],
});

/** Deploys DML as the model `Plant` in the space `plant`, and then writes what `fill` does. */
export function deployDml(project, dml, fill) {
  return project.write((sql) =>
    writeModel(sql, async (model) => {
      for (const space of ['plant', 'annex']) await model.applySpace({ space });
      const { containers, views, dataModel } = compileDml(dml, view('Plant'), model.schema);
      for (const container of containers) await model.applyContainer(container);
      for (const one of views) await model.applyView(one);
      await model.applyDataModel(dataModel);
      await fill?.(model);
    }),
  );
}

/** One project for all the tests of a file. */
export function sharedModel(dml, fill) {
  let folder;
  let project;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'weir-test-'));
    await Project.create(join(folder, 'test.weir'), Zone.named('America/Chicago'));
    project = await Project.open(join(folder, 'test.weir'));
    await deployDml(project, dml, fill);
  });
  afterAll(async () => {
    await project.close();
    rmSync(folder, { recursive: true, force: true });
  });

  /** The response's text, and the statements that it took besides reading the schema. */
  const run = (query, variables = {}, model = 'Plant') =>
    project.read(async (real) => {
      const statements = [];
      const counting = (own) => ({ all: (text, values) => (statements.push(text), own.all(text, values)) });
      const sql = { ...counting(real), kept: counting(real.kept) };
      const request = {
        model,
        query,
        variables: typeof variables === 'string' ? variables : JSON.stringify(variables),
      };
      return { text: toJson(await runQuery(request, { sql })), statements: statements.slice(1) };
    });
  const respond = async (...request) => JSON.parse((await run(...request)).text);
  async function data(...request) {
    const response = await respond(...request);
    if (response.errors) throw new Error(response.errors[0].message);
    return response.data;
  }
  /** The answer to the query's only field. */
  const one = async (...request) => Object.values(await data(...request))[0];
  return { run, respond, data, one, project: () => project };
}
