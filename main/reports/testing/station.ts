import { readFileSync } from 'node:fs';
import { scratchBackend } from '../../testing/backend.ts';
import { addAssets, addSeries } from '../../testing/data.ts';

export const STEP = 15 * 60_000;
/** Midnight in Chicago on 28 February and 3 April 2026. */
export const [FIRST, LAST] = [Date.parse('2026-02-28T06:00Z'), Date.parse('2026-04-03T05:00Z')];

export function logged(valueAt, from = FIRST, to = LAST) {
  return Array.from({ length: (to - from) / STEP + 1 }, (_, index) => [
    from + index * STEP,
    valueAt(from + index * STEP),
  ]);
}

const quarter = (time) => (time / STEP) % 4;
const hours = (time) => Math.floor((time - FIRST) / (4 * STEP));

/** In every hour P1 runs the second quarter, which adds 100 gal to its totalizer, and P2 the last half, at 10 gpm. */
export const SIGNALS = {
  P1_RUN: (time) => Number(quarter(time) === 1),
  P1_TOTAL: (time) => 100 * (hours(time) + Number(quarter(time) >= 2)),
  P2_RUN: (time) => Number(quarter(time) >= 2),
};

/** The station S in Chicago, with roles linked and no script attached. `rowsOf` may alter what is logged. */
export async function station(rowsOf = (id, rows) => rows) {
  const backend = await scratchBackend('America/Chicago');
  const series = Object.entries(SIGNALS).map(([id, signal]) => [id, rowsOf(id, logged(signal))]);
  await addSeries(backend.project, Object.fromEntries(series), { P1_TOTAL: 'gal' });
  await addAssets(backend.project, {
    S: {},
    P1: { parent: 'S', roles: { run: 'P1_RUN', counter: 'P1_TOTAL' } },
    P2: { parent: 'S', roles: { run: 'P2_RUN' }, properties: { designFlow: [10, 'gpm'] } },
  });
  const { api, folder } = backend;
  return {
    ...backend,
    /** The columns of March's report, by their labels. */
    async march(request = {}) {
      const report = await api.reports.read({ month: '2026-03', ...request });
      const columns = report.sections.flatMap((section) => section.columns);
      return { report, columns: Object.fromEntries(columns.map((column) => [column.label, column])) };
    },
    async write(name = 'march.html', request = {}) {
      const output = { name, path: folder.file(name) };
      const written = await api.reports.write({ month: '2026-03', format: name.split('.').at(-1), output, ...request });
      return { ...written, bytes: readFileSync(output.path) };
    },
  };
}
