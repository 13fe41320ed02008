import { DAY, HOUR } from '#core/time/calendar.ts';
import { scratchBackend } from '../../testing/backend.ts';
import { addAssets, addSeries } from '../../testing/data.ts';

export const START = Date.UTC(2026, 2, 1);

export const day = (index) => START + index * DAY;

export const repeat = (count, value) => Array(count).fill(value);

/** A status logged on each hour: on each day it runs so many hours from `at` o'clock. A null day has bad samples. */
export function running(hoursByDay, at = 0, firstDay = 0) {
  const samples = hoursByDay.flatMap((hours, index) =>
    Array.from({ length: 24 }, (_, hour) => [
      day(firstDay + index) + hour * HOUR,
      hours === null ? { reason: 'Comm Fail' } : Number(hour >= at && hour < at + hours),
    ]),
  );
  return [...samples, [day(firstDay + hoursByDay.length), 0]];
}

/** The station S, from 1 March 2026 in UTC, with pumps that run these hours on each day. Nothing is attached. */
export async function plant(pumps, properties = {}) {
  const backend = await scratchBackend();
  const ids = Object.keys(pumps);
  await addSeries(backend.project, Object.fromEntries(ids.map((id) => [`${id}_RUN`, running(pumps[id], 1)])));
  await addAssets(backend.project, {
    S: {},
    ...Object.fromEntries(ids.map((id) => [id, { parent: 'S', roles: { run: `${id}_RUN` }, properties }])),
  });
  return backend;
}
