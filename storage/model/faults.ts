import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { rulesOf } from './instances/rules.ts';
import { ALL_NODES, DECLARED_SERIES } from './instances/series-sql.ts';
import { describeCycle, readHierarchy } from './read-hierarchy.ts';
import { schemaFaults } from './schema/check.ts';
import { ASSET } from './schema/names.ts';
import { idOf, isBuiltInSpace } from './schema/references.ts';
import { readSchema } from './schema/schema.ts';

/** Each query finds what breaks one rule of the model: the key of a `node`, and a `detail` for the message. */
const RULES: { query: string; says: (subject: string, detail: string) => string }[] = [
  {
    query: 'SELECT min(key) AS node, space AS detail FROM nodes GROUP BY space, external_id HAVING count(*) > 1',
    says: (asset) => `there would be two assets ${asset}`,
  },
  {
    query: `SELECT node, properties ->> '$.assetHierarchy_parent.externalId' AS detail FROM container_rows
            ANTI JOIN nodes ON external_id = (properties ->> '$.assetHierarchy_parent.externalId')
                           AND space = (properties ->> '$.assetHierarchy_parent.space')
            WHERE container = '${ASSET}' AND detail IS NOT NULL`,
    says: (asset, parent) => `${asset} would be left without its parent ${parent}`,
  },
  {
    query: `SELECT asset AS node, coalesce(role, series) AS detail FROM links WHERE asset NOT IN (FROM assets)`,
    says: (asset, role) => `the link ${role} of ${asset} would be left without its asset`,
  },
  {
    query: 'SELECT asset AS node, role AS detail FROM links WHERE role IS NOT NULL GROUP BY ALL HAVING count(*) > 1',
    says: (asset) => `${asset} has changed since`,
  },
  {
    query: 'SELECT 0 AS node, external_id AS detail FROM edges GROUP BY space, external_id HAVING count(*) > 1',
    says: (_, edge) => `there would be two edges ${edge}`,
  },
  {
    query: `SELECT 0 AS node, external_id AS detail FROM ${DECLARED_SERIES} GROUP BY external_id HAVING count(*) > 1`,
    says: (_, series) => `the series ${series} would have two nodes`,
  },
  {
    query: `SELECT 0 AS node, external_id AS detail FROM (
              SELECT external_id, unnest([start_space, end_space, type_space]) AS far_space, unnest([start_id, end_id, type_id]) AS far_id FROM edges
              UNION ALL SELECT external_id, type_space, type_id FROM nodes WHERE type_id IS NOT NULL)
            ANTI JOIN ${ALL_NODES} far ON far.space = far_space AND far.external_id = far_id`,
    says: (_, instance) => `${instance} would be left without a node that it needs`,
  },
  {
    query: `SELECT asset AS node, name AS detail FROM parameters WHERE asset IS NOT NULL AND asset NOT IN (FROM assets)`,
    says: (asset, name) => `the virtual parameter ${name} of ${asset} would be left without its asset`,
  },
  {
    query: `SELECT node, container AS detail FROM container_rows
            WHERE node NOT IN (SELECT key FROM nodes UNION ALL SELECT key FROM edges)`,
    says: (asset) => `properties of ${asset} would be left without their asset`,
  },
  {
    query: `SELECT asset AS node, name AS detail FROM parameters ANTI JOIN scripts ON scripts.key = script`,
    says: (asset, name) => `the script of the virtual parameter ${name} of ${asset} is gone`,
  },
  {
    query: `SELECT asset AS node, role AS detail FROM links
            SEMI JOIN parameters ON parameters.asset = links.asset AND name = role`,
    says: (asset, role) => `${asset} would have both a link and a virtual parameter named ${role}`,
  },
  {
    query: `SELECT asset AS node, name AS detail FROM parameters JOIN nodes ON nodes.key = asset
            SEMI JOIN series ON series.id = external_id || '/' || name`,
    says: (asset, name) => `the virtual parameter ${name} of ${asset} would have the id of a stored series`,
  },
];

/** What is amiss in the model as it stands, in words, by a text that is the same whenever that fault is found. */
export async function findFaults(sql: Sql, nameOf: (node: number) => string): Promise<Map<string, string>> {
  const faults = new Map<string, string>();
  for (const [rule, { query, says }] of RULES.entries()) {
    const rows = await sql.all<{ node: number; detail: string }>(
      `WITH assets AS (SELECT node FROM container_rows WHERE container = '${ASSET}') FROM (${query}) ORDER BY ALL`,
    );
    for (const { node, detail } of rows) faults.set(`${rule} ${node} ${detail}`, says(nameOf(node), quoted(detail)));
  }
  const { cycle } = await readHierarchy(sql);
  if (cycle) faults.set('cycle', `an asset would be under itself (${describeCycle(cycle)})`);
  return new Map([...faults, ...(await faultsAgainstSchema(sql, nameOf))]);
}

async function faultsAgainstSchema(sql: Sql, nameOf: (node: number) => string): Promise<[string, string][]> {
  const schema = await readSchema(sql);
  const { spaces, containers } = (await sql.first<{ spaces: string[]; containers: string[] }>(`
    SELECT ARRAY(SELECT space FROM nodes UNION SELECT space FROM edges) AS spaces,
      ARRAY(SELECT DISTINCT container FROM container_rows) AS containers`))!;
  const words = [
    ...schemaFaults(schema).map(({ kind, id }) => `the ${kind} ${quoted(id)} would lack what it refers to`),
    ...spaces
      .filter((id) => !schema.space(id))
      .map((id) => `instances would be left without their space ${quoted(id)}`),
    ...containers
      .filter((id) => !schema.storedContainer(id))
      .map((id) => `data would be left without its container ${quoted(id)}`),
  ];
  const faults = words.map((text): [string, string] => [text, text]);
  for (const container of words.length > 0 ? [] : schema.containers.filter(({ space }) => !isBuiltInSpace(space))) {
    for (const [rule, { query }] of rulesOf(schema, container, true).entries()) {
      for (const { node } of await sql.all<{ node: number }>(`SELECT node FROM (${query}) ORDER BY node`)) {
        const id = idOf(container);
        faults.push([`${id} ${rule} ${node}`, `${nameOf(node)} would break a rule of the container ${quoted(id)}`]);
      }
    }
  }
  return faults;
}
