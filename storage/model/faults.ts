import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { ASSET, describeCycle, readHierarchy } from './assets.ts';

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
    query: `SELECT asset AS node, role AS detail FROM links WHERE asset NOT IN (FROM assets)`,
    says: (asset, role) => `the link ${role} of ${asset} would be left without its asset`,
  },
  {
    query: `SELECT asset AS node, name AS detail FROM parameters WHERE asset IS NOT NULL AND asset NOT IN (FROM assets)`,
    says: (asset, name) => `the virtual parameter ${name} of ${asset} would be left without its asset`,
  },
  {
    query: `SELECT node, container AS detail FROM container_rows ANTI JOIN nodes ON key = node`,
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
  return faults;
}
