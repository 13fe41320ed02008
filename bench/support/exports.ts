// Simulated histories as a historian would export them.

import { withPlainTable } from '../baselines/plain-table.ts';
import { DAY, type History, madeOnce, nameOf, rowsOf, seriesIds } from './history.ts';

export type Layout = 'long' | 'wide';

/** A CSV of some days, in time order. In a wide one, all the cells of a row have the time of the first series. */
export function exportOf(history: History, layout: Layout, days = { first: 0, count: history.days }): Promise<string> {
  const ids = seriesIds(history);
  const time = (t: string): string =>
    `strftime(epoch_ms(${t}), '%Y-%m-%d %H:%M:%S${history.jitter ? '.%g' : ''}') AS "Time"`;
  const rows = `(${rowsOf(history, days)})`;
  const step = `t // ${history.seconds * 1000}`;
  const columns = ids.map((id, series) => `max(v) FILTER (series = ${series}) AS "${id}"`);
  const query =
    layout === 'long'
      ? `SELECT 'Plant.Station.' || ['${ids.join("','")}'][series + 1] AS "Tag", ${time('t')}, v AS "Value" FROM ${rows} ORDER BY t, series`
      : `SELECT ${time('arg_min(t, series)')}, ${columns.join()} FROM ${rows} GROUP BY ${step} ORDER BY ${step}`;
  return madeOnce(`${nameOf(history)}-${layout}-from-${days.first}-for-${days.count}.csv`, (draft) =>
    withPlainTable(':memory:', 'READ_WRITE', (connection) =>
      connection.run(`COPY (${query}) TO '${draft}' (FORMAT csv)`),
    ),
  );
}

export function sampleCount(history: History): number {
  return (seriesIds(history).length * history.days * DAY) / 1000 / history.seconds;
}
