// Gives the facts in the temporary table `reverted` their `earlier` values. `present` has the model's as they are.

import { WeirError } from '#core/errors.ts';
import type { Sql } from '../../database/sql.ts';
import { placeAssets } from '../../model/instances/places.ts';
import { dropUndeclaredSeries } from '../../model/instances/series.ts';
import { settleUnits } from '../../model/units.ts';
import { deleteRawRows, storeRawRows } from '../../raw/rows.ts';
import { changeSettings } from '../../series/settings.ts';
import { FACT_ID, SHAPES } from './facts.ts';

const of = (kind: string): string => `(FROM reverted WHERE kind = '${kind}')`;

export async function restoreFacts(sql: Sql): Promise<void> {
  await restoreRaw(sql);
  await restoreInstances(sql);
  await sql.run(`
    DELETE FROM links USING ${of('link')} WHERE role IS NULL AND asset::VARCHAR = owner AND series = part;
    INSERT INTO links (asset, series) SELECT key, part FROM ${of('link')} JOIN nodes ON key::VARCHAR = owner WHERE earlier IS NOT NULL;
    DELETE FROM chosen_units WHERE series IN (SELECT owner FROM ${of('unit')});
    INSERT INTO chosen_units SELECT owner, earlier FROM ${of('unit')} WHERE earlier IS NOT NULL`);
  const steps = await sql.all<{ step: boolean | null; ids: string[] }>(
    `SELECT earlier = 'true' AS step, list(owner) AS ids FROM ${of('step')} GROUP BY ALL`,
  );
  for (const { step, ids } of steps) await changeSettings(sql, ids, { step });
  await dropUndeclaredSeries(sql);
  await settleUnits(sql);
}

async function restoreRaw(sql: Sql): Promise<void> {
  const tables = await sql.all<{ key: number; dbName: string; tableName: string }>(
    `SELECT key, db_name AS dbName, table_name AS tableName FROM raw_tables WHERE key::VARCHAR IN (SELECT owner FROM ${of('raw_row')})`,
  );
  for (const { key, ...name } of tables) {
    const rows = `FROM ${of('raw_row')} WHERE owner = '${key}'`;
    await deleteRawRows(sql, key, `SELECT part ${rows} AND earlier IS NULL`);
    await storeRawRows(sql, name, `SELECT part AS key, earlier AS columns ${rows} AND earlier IS NOT NULL`);
  }
  await sql.run(`
    DELETE FROM raw_tables WHERE key::VARCHAR IN (SELECT owner FROM ${of('raw_table')}) AND key NOT IN (SELECT raw_table FROM raw_rows);
    DELETE FROM raw_databases WHERE db_name IN (SELECT owner FROM ${of('raw_database')}) AND db_name NOT IN (SELECT db_name FROM raw_tables)`);
}

async function restoreInstances(sql: Sql): Promise<void> {
  const changed = `(SELECT DISTINCT owner FROM reverted WHERE kind IN ('node', 'edge', 'row', 'property'))`;
  if (!(await sql.first(`FROM ${changed} LIMIT 1`))) return;
  const now = Date.now();
  for (const [kind, columns] of Object.entries(SHAPES)) {
    const values = columns.map((column, index) => `earlier ->> ${index} AS ${column}`);
    await sql.run(`
      CREATE OR REPLACE TEMP TABLE shapes AS
        SELECT owner::INTEGER AS key, ${values.join(', ')}, coalesce(version, 0) AS version,
          coalesce(created_time, ${now}) AS created_time, ${now} AS last_updated_time
        FROM ${of(kind)} LEFT JOIN (SELECT key, version, created_time FROM ${kind}s) ON key::VARCHAR = owner WHERE earlier IS NOT NULL;
      DELETE FROM ${kind}s WHERE key::VARCHAR IN (SELECT owner FROM ${of(kind)});
      INSERT INTO ${kind}s BY NAME FROM shapes ANTI JOIN ${kind}s USING (space, external_id);
      UPDATE ${kind}s SET version = version + 1, last_updated_time = ${now} WHERE key::VARCHAR IN ${changed};
      DROP TABLE shapes`);
  }
  // A row stays while it has a property, whoever made it.
  await sql.run(`
    DELETE FROM container_rows WHERE node::VARCHAR IN ${changed};
    INSERT INTO container_rows
      SELECT owner::INTEGER AS node, part,
        '{' || coalesce(string_agg(to_json(name)::VARCHAR || ':' || value, ',' ORDER BY name) FILTER (kind = 'property'), '') || '}'
      FROM (FROM present ANTI JOIN reverted USING (${FACT_ID}) UNION ALL SELECT ${FACT_ID}, earlier FROM reverted)
      WHERE kind IN ('row', 'property') AND value IS NOT NULL AND owner IN ${changed}
        AND owner IN (SELECT key::VARCHAR FROM nodes UNION ALL SELECT key::VARCHAR FROM edges)
      GROUP BY owner, part`);
  if (!(await placeAssets(sql, now))) {
    throw new WeirError(
      'That import cannot be undone now: an asset would be under itself. Undo the later moves first.',
    );
  }
}
