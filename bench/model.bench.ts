// 100,000 assets from a CSV file into RAW and on into the hierarchy, against DuckDB alone.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unattended } from '#core/job.ts';
import { Zone } from '#core/time/zone.ts';
import { runOne } from '#main/transformations/runner.ts';
import { Database } from '#storage/database/database.ts';
import { sqlText } from '#storage/database/quoting.ts';
import type { Sql } from '#storage/database/sql.ts';
import { coreContainer, coreView } from '#storage/model/schema/names.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import type { ViewProperty } from '#storage/model/schema/types.ts';
import { viewSql } from '#storage/model/view-sql.ts';
import { writeModel } from '#storage/model/write.ts';
import { Project } from '#storage/project/project.ts';
import { loadRawFile } from '#storage/raw/load.ts';
import type { Transformation } from '#storage/transformations/types.ts';
import type { Case, Cases } from './case.ts';

const ASSETS = 100_000;
const [WARM_UPS, PASSES] = [1, 5];
const PUMP = { space: 'plant', externalId: 'Pump', version: 'v1' };

const LOADS: Record<string, Pick<Transformation, 'query' | 'destination'>> = {
  'a view on CogniteAsset': {
    query: 'select id as externalId, name, description, node_reference(parent) as parent, flow, head from gis.assets',
    destination: { type: 'nodes', view: PUMP, instanceSpace: PUMP.space },
  },
  asset_hierarchy: {
    query:
      'select id as externalId, name, description, parent as parentExternalId, to_metadata(flow, head) as metadata from gis.assets',
    destination: { type: 'asset_hierarchy' },
  },
};

/** A tree with ten children to an asset. A step that shares no factor with the count scatters the rows. */
function table(): string {
  const rows = Array.from({ length: ASSETS }, (_, row) => {
    const n = (row * 7919) % ASSETS;
    const parent = n === 0 ? '' : `asset:${Math.floor((n - 1) / 10)}`;
    return `asset:${n},${parent},Pump ${n % 997},Simulated asset number ${n},${(n % 4000) / 4},${(n % 900) / 10}\n`;
  });
  return `id,parent,name,description,flow,head\n${rows.join('')}`;
}

async function applyPump(sql: Sql): Promise<void> {
  const container = { space: PUMP.space, externalId: PUMP.externalId };
  const number = { type: { type: 'float64', list: false }, nullable: true } as const;
  const mapped = (name: string): ViewProperty => ({ container, containerPropertyIdentifier: name });
  await writeModel(sql, async (model) => {
    await model.applySpace({ space: PUMP.space });
    const constraints = { asset: { constraintType: 'requires', require: coreContainer('Asset') } } as const;
    await model.applyContainer({
      ...container,
      usedFor: 'node',
      properties: { flow: number, head: number },
      constraints,
    });
    await model.applyView({
      ...PUMP,
      implements: [coreView('Asset')],
      properties: { flow: mapped('flow'), head: mapped('head') },
    });
  });
}

/** One text for every asset's id, name and path. */
function digest(sql: Sql, rows: string): Promise<string> {
  return sql.value(
    `SELECT count(*) || ' ' || md5(string_agg(concat_ws('|', id, name, path), ';' ORDER BY id)) FROM (${rows})`,
  );
}

async function* loadCase(folder: string, csv: string, into: string): AsyncGenerator<Case> {
  const transformation = {
    externalId: 'load',
    conflictMode: 'upsert',
    ignoreNullFields: true,
    ...LOADS[into]!,
  } as const;
  const projects: Project[] = [];
  const databases: Database[] = [];
  for (let pass = 0; pass < WARM_UPS + PASSES; pass++) {
    const path = join(folder, `${into} ${pass}`);
    await Project.create(`${path}.weir`, Zone.named('UTC'), (project) => project.write(applyPump));
    projects.push(await Project.open(`${path}.weir`));
    databases.push(await Database.open({ file: `${path}.duckdb`, staging: folder }));
  }

  yield {
    name: `${ASSETS.toLocaleString('en-US')} assets from a CSV file through RAW into ${into}`,
    work: (pass) =>
      projects[pass]!.write(async (sql) => {
        await loadRawFile(
          sql,
          { dbName: 'gis', tableName: 'assets' },
          { name: 'assets.csv', path: csv },
          projects[pass]!,
        );
        await runOne(sql, transformation, { job: unattended() });
      }),
    baseline: {
      name: 'DuckDB reads and stores the table, and finds the paths with one recursive query',
      work: (pass) =>
        databases[pass]!.connect((sql) =>
          sql.run(`CREATE TABLE assets AS FROM read_csv(${sqlText(csv)}); CHECKPOINT;
            CREATE TEMP TABLE paths AS ${PATHS}`),
        ),
    },
    passes: PASSES,
    warmUps: WARM_UPS,
    target: { ratio: 10 },
  };

  const theirs = await databases[0]!.connect((sql) => digest(sql, `FROM assets JOIN (${PATHS}) USING (id)`));
  const ours = await projects[0]!.read(async (sql) => {
    const assets = viewSql(await readSchema(sql), coreView('Asset'));
    return digest(
      sql,
      `SELECT "externalId" AS id, name, list_transform(path, lambda step: step."externalId") AS path FROM (${assets})`,
    );
  });
  if (ours !== theirs || !ours.startsWith(`${ASSETS} `)) {
    throw new Error(`The assets differ from DuckDB's: ${ours} against ${theirs}.`);
  }
  console.log("  ids, names and paths agree with the baseline's");
  for (const each of [...projects, ...databases]) await each.close();
}

const PATHS = `WITH RECURSIVE paths AS (
    SELECT id, [id] AS path FROM assets WHERE parent IS NULL
    UNION ALL SELECT assets.id, list_append(path, assets.id) FROM assets JOIN paths ON assets.parent = paths.id)
  FROM paths`;

export const cases: Cases = async function* () {
  const folder = await mkdtemp(join(tmpdir(), 'weir-bench-'));
  try {
    const csv = join(folder, 'assets.csv');
    await writeFile(csv, table());
    for (const into of Object.keys(LOADS)) yield* loadCase(folder, csv, into);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
};
