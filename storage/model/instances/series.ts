// Keeps the series, their settings and their links in step with what is written to CogniteTimeSeries nodes.

import { counted, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { DESCRIBABLE, SERIES_SPACE, SOURCEABLE, TIME_SERIES } from '../schema/names.ts';
import { settleUnits } from '../units.ts';
import { WRITTEN, type Batch } from './batch.ts';
import type { Ledger } from './ledger.ts';
import { refuseRows } from './row-errors.ts';
import type { Given } from './series-reading.ts';
import { DECLARED_KIND, DECLARED_SERIES, HAS_SAMPLES, IMPLIED_NODES, SERIES_NODES } from './series-sql.ts';

/** Readies the staged rows that name a series in `weir_series`: its node is stored, or lies in another space. */
export async function adoptSeries(sql: Sql): Promise<void> {
  const named = `(SELECT external_id FROM model_input WHERE space = '${SERIES_SPACE}')`;
  await sql.run(`
    INSERT INTO nodes BY NAME SELECT * REPLACE (nextval('node_keys') AS key) FROM ${IMPLIED_NODES} WHERE external_id IN ${named};
    INSERT INTO container_rows
      FROM (SELECT node, unnest(['${DESCRIBABLE}', '${SOURCEABLE}', '${TIME_SERIES}']) AS container,
              unnest([json_object('name', id), '{}', json_object('isStep', step, 'type', if(kind = 'text', 'string', 'numeric'))])
            FROM ${SERIES_NODES} WHERE space = '${SERIES_SPACE}' AND id IN ${named})
      ANTI JOIN container_rows USING (node, container);
    UPDATE model_input SET space = declared.space FROM ${DECLARED_SERIES} declared
      WHERE model_input.space = '${SERIES_SPACE}' AND declared.external_id = model_input.external_id`);
}

/** After a batch was stored. */
export async function describeSeries(ledger: Ledger, batch: Batch, given: Given): Promise<void> {
  const { sql } = ledger;
  await takeOverNodes(sql, batch);
  await refuseRows<{ kind: string }>(
    sql,
    batch,
    `SELECT row, model_rows.external_id, kind FROM model_rows JOIN ${DECLARED_SERIES} USING (key) JOIN series ON id = model_rows.external_id
     WHERE ${HAS_SAMPLES} AND (properties ->> 'type') IS NOT NULL AND kind <> ${DECLARED_KIND}`,
    ({ kind }) => ({
      property: 'type',
      message: `the series of that id holds ${kind === 'text' ? 'text' : 'numbers'}. Give it the type ${kind === 'text' ? 'string' : 'numeric'}, or another id.`,
    }),
  );
  await declareSeries(sql);

  const level = `c${[...batch.containers.keys()].indexOf(TIME_SERIES)}`;
  const assets = `coalesce(${given('assets') ?? 'NULL'}, if(${batch.replace === true} AND ${level} = ${WRITTEN}, 'null', NULL))`;
  const lists = `SELECT external_id, ${assets} AS assets FROM model_rows WHERE assets IS NOT NULL`;
  await sql.run(`DELETE FROM model_links WHERE series IN (SELECT external_id FROM (${lists}))`);
  if ((await sql.run(`INSERT INTO model_links ${lists}`)) > 0) ledger.hasReferred = true;
}

/** A series has one node. One that is written in another space takes over from that in `weir_series`. */
async function takeOverNodes(sql: Sql, batch: Batch): Promise<void> {
  const pairs = `(SELECT row, external_id, model_rows.key, other.key AS earlier, other.space FROM model_rows
    SEMI JOIN ${DECLARED_SERIES} own USING (key) JOIN ${DECLARED_SERIES} other USING (external_id)
    WHERE other.key <> model_rows.key AND model_rows.space <> '${SERIES_SPACE}')`;
  if (!(await sql.value<boolean>(`SELECT EXISTS ${pairs}`))) return;
  await refuseRows<{ space: string }>(sql, batch, `FROM ${pairs} WHERE space <> '${SERIES_SPACE}'`, ({ space }) => ({
    property: 'externalId',
    message: `the space ${quoted(space)} has a series of that id too, and a series is known by its id alone. Rename one.`,
  }));
  await sql.run(`
    INSERT INTO container_rows
      FROM (SELECT key AS node, container, properties FROM container_rows JOIN ${pairs} ON node = earlier)
      ANTI JOIN container_rows USING (node, container);
    DELETE FROM nodes WHERE key IN (SELECT earlier FROM ${pairs});
    DELETE FROM container_rows WHERE node NOT IN (SELECT key FROM nodes UNION ALL SELECT key FROM edges)`);
}

/** Gives each declared node that has no series one without samples, and says which those are. */
export async function declareSeries(sql: Sql): Promise<string[]> {
  const made = await sql.all<{ id: string }>(`
    INSERT INTO series (key, id, kind, step, good_count, sample_count)
    SELECT nextval('series_keys'), external_id, ${DECLARED_KIND}, false, 0, 0
    FROM (FROM ${DECLARED_SERIES} ANTI JOIN series ON id = external_id ORDER BY external_id) RETURNING id`);
  await sql.run(`
    UPDATE series SET kind = ${DECLARED_KIND} FROM ${DECLARED_SERIES}
    WHERE external_id = id AND NOT ${HAS_SAMPLES} AND kind <> ${DECLARED_KIND}`);
  if (made.length > 0) await settleUnits(sql);
  return made.map(({ id }) => id);
}

/** Removes the series that have neither an import nor a node any more. */
export async function dropUndeclaredSeries(sql: Sql): Promise<void> {
  await sql.run(`
    DELETE FROM series WHERE sample_count = 0 AND key NOT IN (SELECT series FROM import_series UNION SELECT series FROM folder_series)
      AND id NOT IN (SELECT external_id FROM ${DECLARED_SERIES})`);
}

/** Turns the `assets` that were written into links. A link with a role is the user's, and scripts rest on it, so it stays. */
export async function linkSeries(sql: Sql, warnings: string[]): Promise<void> {
  if (!(await sql.value<boolean>('SELECT EXISTS (FROM model_links)'))) return;
  const wanted = `(SELECT DISTINCT key AS asset, series
    FROM (SELECT series, unnest(json_extract(assets, '$[*]')) AS target FROM model_links)
    JOIN nodes ON space = (target ->> 'space') AND external_id = (target ->> 'externalId')) wanted`;
  const isUnwanted = `series IN (SELECT series FROM model_links)
    AND NOT EXISTS (FROM ${wanted} WHERE wanted.asset = links.asset AND wanted.series = links.series)`;
  await sql.run(`
    DELETE FROM links WHERE role IS NULL AND ${isUnwanted};
    INSERT INTO links (asset, series) FROM ${wanted} ANTI JOIN links USING (asset, series)`);
  const kept = await sql.first<{ series: string; asset: string; total: number }>(
    `SELECT series, external_id AS asset, count(*) OVER () AS total FROM links JOIN nodes ON key = links.asset
     WHERE ${isUnwanted} ORDER BY ALL LIMIT 1`,
  );
  await sql.run('DELETE FROM model_links');
  if (!kept) return;
  warnings.push(
    `"assets" leaves out ${counted(kept.total, 'link')} with a role, such as that of ${quoted(kept.series)} to ${quoted(kept.asset)}. Such a link stays until "weir unlink" takes it away.`,
  );
}
