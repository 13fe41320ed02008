// Follows the references in the table `given`, to data sets and assets.

import { listed, quoted } from '#core/text.ts';
import { OWN_SPACE } from '../schema/names.ts';
import { REFERENCE, referenceSql } from '../view-sql.ts';
import type { ModelWrite } from '../write.ts';
import { classicNodesSql } from './read.ts';
import { refuseRows, shown, type Rows } from './rows.ts';

const DATA_SETS = `(SELECT id, external_id FROM classic_resources WHERE kind = 'data_sets')`;

/** Leaves every row's data set in `dataSetId`. */
export async function followDataSets({ sql, warnings }: ModelWrite, rows: Rows, given: Set<string>): Promise<void> {
  if (given.has('dataSetId')) {
    await refuseRows(sql, rows, [
      {
        property: 'dataSetId',
        when: `"dataSetId" NOT IN (SELECT id FROM ${DATA_SETS})`,
        message: `'there is no data set ' || "dataSetId" || '. Use dataset_id(…)'`,
      },
    ]);
  }
  if (!given.has('dataSetExternalId')) return;
  given.add('dataSetId');
  await sql.run(
    `UPDATE given SET "dataSetId" = sets.id FROM ${DATA_SETS} sets WHERE sets.external_id = "dataSetExternalId"`,
  );
  const unknown = await sql.all<{ name: string }>(
    `SELECT DISTINCT "dataSetExternalId" AS name FROM given WHERE "dataSetExternalId" NOT IN (SELECT external_id FROM ${DATA_SETS}) AND "dataSetExternalId" IS NOT NULL ORDER BY 1`,
  );
  if (unknown.length > 0) {
    warnings.push(
      `${rows.place}: there is no data set ${listed(unknown.map(({ name }) => quoted(name)))}, so it was left out.`,
    );
  }
}

/**
 * Adds to `given` the columns `assets` (references) and `asset_ids`, which are null where a row names none, from the
 * fields of that name that were given. An external id means the classic asset, or else the only one of any space.
 */
export async function followAssets(
  model: ModelWrite,
  rows: Rows,
  given: Set<string>,
  names: string[],
): Promise<boolean> {
  const { sql, schema } = model;
  await sql.run(`ALTER TABLE given ADD COLUMN assets ${REFERENCE}[]; ALTER TABLE given ADD COLUMN asset_ids BIGINT[]`);
  const fields = names.filter((name) => given.has(name));
  if (fields.length === 0) return false;

  await model.settle();
  const listOf = (name: string): string =>
    name.endsWith('s') ? `"${name}"` : `CASE WHEN "${name}" IS NOT NULL THEN ["${name}"] END`;
  const named = fields.map((name) => {
    const wanted = `(SELECT n, "externalId", unnest(${listOf(name)}) AS wanted, generate_subscripts(${listOf(name)}, 1) AS position FROM given) named`;
    const found = name.includes('External')
      ? `(SELECT "externalId" AS wanted, space, "externalId" AS asset, id FROM known
          QUALIFY space = '${OWN_SPACE}' OR count(*) OVER (PARTITION BY "externalId") = 1)`
      : '(SELECT id AS wanted, space, "externalId" AS asset, id FROM known)';
    return `SELECT n, "externalId", '${name}' AS field, position, wanted::VARCHAR AS wanted, space, asset, id
      FROM ${wanted} LEFT JOIN ${found} USING (wanted)`;
  });
  await sql.run(`CREATE OR REPLACE TEMP TABLE named_assets AS
    WITH known AS MATERIALIZED (SELECT space, "externalId", id FROM (${classicNodesSql(schema, 'assets', { anySpace: true })}))
    ${named.join(' UNION ALL ')}`);
  const checks = fields.map((name) => ({
    property: name,
    when: `field = '${name}' AND asset IS NULL`,
    message: `'there is no asset ' || ${shown('wanted')} || '. Make it first, or correct the id'`,
  }));
  await refuseRows(sql, rows, checks, 'named_assets');
  await sql.run(`
    UPDATE given SET assets = [], asset_ids = [] WHERE ${fields.map((name) => `"${name}" IS NOT NULL`).join(' OR ')};
    UPDATE given SET assets = found.assets, asset_ids = found.ids
    FROM (SELECT n, list(${referenceSql('space', 'asset')} ORDER BY position, id) AS assets, list(id ORDER BY position, id) AS ids
          FROM (SELECT n, space, asset, id, min(position) AS position FROM named_assets GROUP BY ALL) GROUP BY n) found
    WHERE found.n = given.n;
    DROP TABLE named_assets`);
  return true;
}

export const ASSET_FIELDS = ['assetId', 'assetIds', 'assetExternalId', 'assetExternalIds'];
