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
    /** Stands in for `weir attach`, as only the rows matter here. */
    attach: (asset, name) =>
      project.write(async (sql) => {
        const script = await sql.value(`SELECT nextval('script_keys')`);
        await sql.run(`INSERT INTO scripts (key, name, description) VALUES ($script, $name, '')`, { script, name });
        await sql.run(
          `INSERT INTO parameters (name, asset, script, inputs)
           SELECT $name, key, $script, '{"x": "value:1e21"}' FROM nodes WHERE external_id = $asset`,
          { name, script, asset },
        );
      }),
  };
}
