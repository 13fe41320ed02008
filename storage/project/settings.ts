import { Zone } from '#core/time/zone.ts';
import type { Sql } from '../database/sql.ts';

/** What is stored may come from anyone, so the caller checks its shape. */
export async function readSetting(sql: Sql, name: string): Promise<unknown> {
  return (await readSettings(sql))(name);
}

async function readSettings(sql: Sql): Promise<(name: string) => unknown> {
  const rows = await sql.kept.all<{ name: string; value: string }>('SELECT name, value FROM settings');
  return (name) => {
    const row = rows.find((other) => other.name === name);
    return row && JSON.parse(row.value);
  };
}

export async function readZone(sql: Sql): Promise<Zone> {
  const setting = await readSettings(sql);
  const hour = setting('dayStart');
  const isHour = typeof hour === 'number' && Number.isInteger(hour) && hour >= 0 && hour < 24;
  return Zone.stored(String(setting('zone'))).withDayStart(isHour ? hour : 0);
}

export async function writeSetting(sql: Sql, name: string, value: unknown): Promise<void> {
  await sql.run('DELETE FROM settings WHERE name = $name', { name });
  await sql.run('INSERT INTO settings VALUES ($name, $value)', { name, value: JSON.stringify(value) });
}
