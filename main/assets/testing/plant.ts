import { unattended } from '#core/job.ts';
import { importSamples } from '#storage/import/samples.ts';
import { scratchBackend } from '../../testing/backend.ts';

/** A backend with a stored series for each tag, and short ways to say and see what a test needs. */
export async function plant(tags = []) {
  const backend = await scratchBackend();
  const { api, project, file } = backend;
  const importTags = (ids, unit = null) => {
    const samples = { times: Float64Array.of(0), values: Float64Array.of(1), texts: new Map() };
    return importSamples(project, { file: 'tags', series: ids.map((id) => ({ id, unit, samples })) }, unattended());
  };
  if (tags.length > 0) await importTags(tags);
  return {
    ...backend,
    importTags,
    importTable: (text, layout) => api.assets.importTable({ file: file('assets.csv', text), layout }),
    paths: async () => (await api.assets.list()).map(({ path }) => path.join(' > ')),
    links: async () => (await api.links.list()).map(({ asset, role, series }) => `${asset} ${role} = ${series}`),
    unitOf: (id) => project.read((sql) => sql.value('SELECT unit FROM series WHERE id = $id', { id })),
    attach: (asset, name, source = '1.0') => api.parameters.attach({ asset, name, script: { name, source } }),
  };
}
