import { samplesIn, seriesIn } from '#storage/import/testing/trial.ts';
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
    series: () => project.read(seriesIn),
  };
}
