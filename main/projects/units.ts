import { UNIT_SYSTEMS, systemOf, type UnitSystem } from '#core/units.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readSetting } from '#storage/project/settings.ts';
import { readGivenUnits } from '#storage/scripts/parameters.ts';
import { readStoredSeries } from '#storage/series/stored.ts';

/** The system that the window shows values in: the user's choice, or else that of most units in the project. */
export async function readUnitSystem(sql: Sql): Promise<UnitSystem> {
  const chosen = await readSetting(sql, 'units');
  const units = [...(await readStoredSeries(sql)).map(({ unit }) => unit), ...(await readGivenUnits(sql))];
  const systems = units.map((unit) => unit && systemOf(unit));
  const count = (system: UnitSystem): number => systems.filter((other) => other === system).length;
  return UNIT_SYSTEMS.find((system) => system === chosen) ?? (count('us') > count('metric') ? 'us' : 'metric');
}
