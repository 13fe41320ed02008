import type { Sql } from '../database/sql.ts';

export interface UnitChange {
  series: string;
  before: string;
  after: string;
}

/** Gives stored series, by id, units that outlast imports and their undoing. Reports the units that were replaced. */
export async function chooseUnits(sql: Sql, units: ReadonlyMap<string, string>): Promise<UnitChange[]> {
  if (units.size === 0) return [];
  const ids = [...units.keys()];
  const chosen = 'SELECT unnest($ids) AS series, unnest($units) AS unit';
  const values = { ids, units: [...units.values()] };
  const replaced = await sql.all<UnitChange>(
    `SELECT id AS series, series.unit AS before, chosen.unit AS after
     FROM series JOIN (${chosen}) chosen ON id = chosen.series WHERE series.unit <> chosen.unit ORDER BY id`,
    values,
  );
  await sql.run('DELETE FROM chosen_units WHERE series IN (SELECT unnest($ids))', { ids });
  await sql.run(`INSERT INTO chosen_units ${chosen}`, values);
  await settleUnits(sql);
  return replaced;
}

/** Goes back to the units that the imports give these series. */
export async function forgetUnits(sql: Sql, ids: readonly string[]): Promise<void> {
  await sql.run('DELETE FROM chosen_units WHERE series IN (SELECT unnest($ids))', { ids });
  await settleUnits(sql);
}

/** Brings `series.unit` up to date: the user's choice, or else what the imports say. */
export async function settleUnits(sql: Sql): Promise<void> {
  await sql.run(`
    UPDATE series SET unit = settled.unit
    FROM (SELECT key, coalesce(chosen.unit, imported_unit) AS unit
          FROM series LEFT JOIN chosen_units chosen ON chosen.series = id) settled
    WHERE settled.key = series.key AND settled.unit IS DISTINCT FROM series.unit`);
}
