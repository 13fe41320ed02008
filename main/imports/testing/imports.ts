import { scratchBackend } from '../../testing/backend.ts';

/** A backend, with short ways to import text and to see what the project then holds. */
export async function importingBackend(zone = 'UTC') {
  const backend = await scratchBackend(zone);
  const { api, project, file } = backend;
  let files = 0;
  const named = (content) => file(`file${++files}.csv`, content);
  return {
    ...backend,
    run: (content, choices = {}, more = {}) => api.imports.run({ files: [named(content)], choices, ...more }),
    preview: async (content, choices = {}) =>
      (await api.imports.preview({ files: [named(content)], choices })).files[0],
    samples: () => project.read(samplesIn),
    series: () => project.read((sql) => sql.all('SELECT id, kind, unit, step FROM series ORDER BY id')),
  };
}

/** By id: `[time, value]` in order, with null for a bad sample. */
export async function samplesIn(sql) {
  const rows = await sql.all('SELECT id, t, v, q, text FROM samples JOIN series ON key = series ORDER BY id, t');
  const samples = new Map(rows.map(({ id }) => [id, []]));
  for (const { id, t, v, q, text } of rows) samples.get(id).push([new Date(t).toISOString(), q ? null : (v ?? text)]);
  return Object.fromEntries(samples);
}
