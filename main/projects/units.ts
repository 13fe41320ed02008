import { UNIT_SYSTEMS, systemOf, type UnitSystem } from '#core/units.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readSetting } from '#storage/project/settings.ts';
import { readStoredSeries } from '#storage/series/stored.ts';

/** The system that the window shows values in: the user's choice, or else that of most series that have a unit. */
export async function readUnitSystem(sql: Sql): Promise<UnitSystem> {
  const chosen = await readSetting(sql, 'units');
  const systems = (await readStoredSeries(sql)).map(({ unit }) => unit && systemOf(unit));
  const count = (system: UnitSystem): number => systems.filter((other) => other === system).length;
  return UNIT_SYSTEMS.find((system) => system === chosen) ?? (count('us') > count('metric') ? 'us' : 'metric');
}
