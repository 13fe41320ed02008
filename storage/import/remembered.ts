// The choices that a user made for a file are offered to the next one with the same headings. They only fill in what
// that file leaves open.

import { listed } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { choices, type Choices } from './plan.ts';
import type { ReadFile } from './read-file.ts';
import type { Reading } from './reading.ts';

const SAYINGS = {
  zone: 'zone',
  dateOrder: 'date order',
  decimal: 'decimal mark',
  layout: 'layout',
  qualityScheme: 'quality codes',
  uncertainAsGood: 'uncertain as good',
  fillAsBad: 'fill numbers as bad',
} as const;

export async function readRemembered(sql: Sql): Promise<Map<string, Choices>> {
  const rows = await sql.all<{ shape: string; choices: string }>('SELECT shape, choices FROM import_choices');
  return new Map(rows.map((row) => [row.shape, choices.safeParse(JSON.parse(row.choices)).data ?? {}]));
}

export async function remember(sql: Sql, { shape, reading }: ReadFile, earlier: Choices): Promise<void> {
  if (!shape) return;
  const now = reading.choices;
  const kept: Choices = { ...earlier };
  for (const key of Object.keys(SAYINGS) as (keyof typeof SAYINGS)[]) {
    if (now[key] !== undefined) Object.assign(kept, { [key]: now[key] });
  }
  // Files with one column of values share their headings, but each is another series.
  const isOneSeries = reading.plan.columns.filter(({ role }) => role === 'value').length === 1;
  if (now.columns) {
    kept.columns = now.columns.map(({ index, role, ...names }) => ({ index, role, ...(!isOneSeries && names) }));
  }
  const merge = (old: string[] = [], added: string[] = [], dropped: string[] = []): string[] =>
    [...new Set([...old, ...added])].filter((id) => !dropped.includes(id));
  if (now.textSeries || now.numberSeries) {
    kept.textSeries = merge(earlier.textSeries, now.textSeries, now.numberSeries);
    kept.numberSeries = merge(earlier.numberSeries, now.numberSeries, now.textSeries);
  }
  if (Object.keys(kept).length === 0) return;
  await sql.run('DELETE FROM import_choices WHERE shape = $shape', { shape });
  await sql.run('INSERT INTO import_choices VALUES ($shape, $choices)', {
    shape,
    choices: JSON.stringify(kept),
  });
}

/** Says which of the earlier choices were used, so that none acts unseen. */
export function noteRemembered(reading: Reading, ids: string[]): void {
  const { plan, remembered, choices: now } = reading;
  const used = Object.entries(SAYINGS).flatMap(([name, saying]) => {
    const key = name as keyof typeof SAYINGS;
    if (plan.origins[key] !== 'remembered') return [];
    return typeof plan[key] === 'boolean' ? saying : `${saying} ${JSON.stringify(plan[key])}`;
  });
  if (!now.columns && remembered.columns?.length) used.push('the roles and names of columns');
  const kinds = [...(remembered.textSeries ?? []), ...(remembered.numberSeries ?? [])];
  if (kinds.some((id) => ids.includes(id))) used.push('which series are text');
  if (used.length > 0) reading.warn(`read like the last file with these headings: ${listed(used, 9)}.`);
}
