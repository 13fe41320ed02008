import type { Sql } from '../database/sql.ts';

/** How the user wants a series read. Null goes back to what the imports say, and what is left out stays. */
export interface SettingsChange {
  step?: boolean | null;
  /** In milliseconds. */
  maxGap?: number | null;
  continuous?: boolean | null;
  rollover?: number | null;
}

const COLUMNS = { step: 'step', maxGap: 'max_gap', continuous: 'continuous', rollover: 'rollover' } as const;

export async function changeSettings(sql: Sql, ids: readonly string[], change: SettingsChange): Promise<void> {
  await sql.run('INSERT INTO series_settings (series) SELECT unnest($ids) EXCEPT SELECT series FROM series_settings', {
    ids,
  });
  for (const [name, column] of Object.entries(COLUMNS)) {
    const value = change[name as keyof SettingsChange];
    if (value === undefined) continue;
    await sql.run(`UPDATE series_settings SET ${column} = $value WHERE list_contains($ids, series)`, { ids, value });
  }
  await sql.run(`DELETE FROM series_settings
    WHERE step IS NULL AND max_gap IS NULL AND continuous IS NOT TRUE AND rollover IS NULL`);
}
