// The kept project of each format. What it must hold is worked out by hand from testing/formats/make.js.

import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '#storage/project/migrations/index.ts';
import { newestSchema, readSchema } from '#storage/project/schema.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { contentsOf, withDuckDb } from '../faults/testing/projects.ts';
import { scratchBackend } from '../testing/backend.ts';
import { exportValues } from '../testing/data.ts';

const NEWEST = MIGRATIONS.length;
const REMAKE =
  'A released format needs a new migration. For one that is not released, build, then run "node testing/formats/make.js".';
const MANUAL = readFileSync(new URL('../../docs/project-file.md', import.meta.url), 'utf8');

function copyOf(format, folder) {
  const kept = readFileSync(new URL(`../../testing/formats/format-${format}.weir.gz`, import.meta.url));
  return folder.write('plant.weir', gunzipSync(kept));
}

async function opened(format, change) {
  const backend = await scratchBackend();
  const path = copyOf(format, backend.folder);
  if (change) await withDuckDb(path, (run) => run(change));
  await backend.api.projects.open({ path });
  return { ...backend, project: backend.workspace.openProject };
}

it('the migrations make the tables of the kept project, which has a row in each', async () => {
  const { project } = await opened(NEWEST);
  expect(await newestSchema(project.staging), `The format has changed. ${REMAKE}`).toEqual(
    await project.read(readSchema),
  );
  const contents = Object.entries(await contentsOf(copyOf(NEWEST, scratchFolder())));
  const empty = contents.filter(([table, sum]) => table.startsWith('main.') && sum.startsWith('0 '));
  expect(empty, 'Have testing/formats/make.js fill these tables.').toEqual([]);
});

it.each(Array.from({ length: NEWEST }, (_, index) => index + 1))(
  'a project of format %i holds what it held',
  async (format) => {
    const backend = await opened(format);
    const { api } = backend;
    const values = async (id, request) => (await exportValues(backend, { series: [id], ...request }))[id];
    const firstHours = { to: '2026-03-01T06:00' };

    expect((await api.backup.verify({})).problems).toEqual([]);
    expect((await api.projects.status()).project).toMatchObject({ zone: 'America/Chicago', dayStart: 6 });
    // Merged in; imported; replaced by a later file; imported; bad; doubled; excluded; imported.
    expect(await values('P3.level', firstHours)).toEqual([7, 0.5, 11, 2.5, null, 9, null, 6.5]);
    expect(await values('P3.mode', { to: '2026-03-01T02:00' })).toEqual(['Auto', 'Auto', 'Hand']);
    expect(await values('P3.amps', { every: '1y', aggregate: 'sum' })).toEqual([2000 * 45]);
    const twoDays = { from: '2026-03-01T06:00', to: '2026-03-03T06:00', every: '1d' };
    expect(await values('P3/RuntimeHours', twoDays)).toEqual([6, 6]);
    expect(await values('Answer', twoDays)).toEqual([42, 42, 42]);
    expect(await values('P2/Twice', { from: '2026-03-01T13:00', to: '2026-03-01T13:00', every: '1h' })).toEqual([198]);
    const pluck = (list, field) => list.map((item) => item[field]);
    const series = await api.series.list({});
    expect(series.find(({ id }) => id === 'P3.level').unit).toBe('ft');
    expect(pluck(series, 'id').filter((id) => ['LVL', 'OLD', 'SCRAP'].includes(id))).toEqual([]);
    expect(series.find(({ id }) => id === 'LAKE.flow').count).toBe(3);
    await expect(values('LAKE.flow')).rejects.toThrow('grant-folder');
    expect(pluck(await api.corrections.list({}), 'reason')).toEqual(['Wrong span', 'Probe out']);
    expect(await api.assets.list({ under: 'P3' })).toMatchObject([{ name: 'Pumpe Süd', path: ['WORKS', 'P3'] }]);
    expect(await api.assets.list({ view: 'Motor' })).toContainEqual(
      expect.objectContaining({ id: 'M1', properties: expect.objectContaining({ power: 7.5 }) }),
    );
    expect(pluck(await api.scripts.history({ name: 'Answer' }), 'source').sort()).toEqual(['6 * 6\n', '6 * 7\n']);
    expect(await api.trends.notes({})).toMatchObject([
      { text: 'Impeller cleared', from: Date.parse('2026-03-02T12:00Z') },
    ]);
    expect(await api.trends.saved({})).toMatchObject([{ name: 'Wet well', series: ['P3.level', 'P3.run'] }]);
    expect(await api.fleet.limits({})).toContainEqual(expect.objectContaining({ parameter: 'RuntimeHours', high: 5 }));
    expect(JSON.stringify(await api.fleet.statuses({}))).toMatch(/P2.*standby/);
    expect(await api.issued.list({})).toMatchObject([{ report: 'Runtime', from: Date.parse('2026-03-02T12:00Z') }]);
    expect(await api.issued.show({ issueId: 1 })).toMatchObject({ changes: [] });
    expect(JSON.stringify(await api.raw.rows({ dbName: 'field', tableName: 'alarms' }))).toContain('High level');
    const { download } = await api.contents.saveFile({ id: 'manual.txt' });
    expect(await (await backend.transport(download)).text()).toBe('Grease {{ monthly }}.\n');

    // It can be worked on: an old import and an old change are undone.
    await api.imports.undo({ importId: 3 });
    expect(await values('P3.level', { to: '2026-03-01T01:00' })).toEqual([0.5, 1.5]);
    await api.journal.undo({
      changeId: (await api.journal.list({})).find(({ summary }) => summary.includes('Wet well')).id,
    });
    expect(await api.trends.saved({})).toEqual([]);
  },
);

it("the manual has every table with its columns, and its queries give the project's data", async () => {
  const queries = [...MANUAL.matchAll(/```sql\n([^`]+)```/g)].map(([, query]) => query);
  const listed = [...MANUAL.matchAll(/^\| `(\w+)` \|.*\| ([\w, ]+) \|$/gm)].map(([, table, columns]) => [
    table,
    columns,
  ]);
  await withDuckDb(
    copyOf(NEWEST, scratchFolder()),
    async (rows) => {
      const tables = await rows(`SELECT table_name, string_agg(column_name, ', ' ORDER BY column_index)
      FROM duckdb_columns() WHERE NOT internal AND schema_name = 'main' GROUP BY ALL`);
      expect(Object.fromEntries(listed), 'docs/project-file.md').toEqual(Object.fromEntries(tables));
      expect(await rows(`SELECT tags['storage_version'] FROM duckdb_databases() WHERE NOT internal`)).toEqual([
        ['v1.5.0+'],
      ]);

      expect(queries).toHaveLength(4);
      expect((await rows(queries[0])).slice(3, 6)).toEqual([
        ['2026-03-01 08:00:00', 2.5, true, null],
        ['2026-03-01 09:00:00', null, false, 'I/O Timeout'],
        ['2026-03-01 10:00:00', 4.5, true, null],
      ]);
      expect(await rows(queries[1])).toEqual([
        ['hourly.csv', '96'],
        ['late.csv', '2'],
      ]);
      expect(await rows(queries[2])).toContainEqual(['P3', 'Pumpe Süd', 'WORKS', 'run', 'P3.run']);
      expect(await rows(queries[3])).toContainEqual(['Answer', '6 * 7\n']);
    },
    { readOnly: true },
  );
});

it('paths in the tables of a mailed project lead to no file', async () => {
  const outside = scratchFolder();
  const letter = outside.write('letter.txt', 'Dear all');
  const [absolute, climbing] = [letter, `${'../'.repeat(12)}${letter.replaceAll(sep, '/')}`];
  const { api, folder, transport, project } = await opened(
    NEWEST,
    `UPDATE history_folders SET path = '${outside.path}';
     UPDATE folder_series SET folder = '${outside.path}';
     UPDATE folder_files SET folder = '${outside.path}', name = 'letter.txt';
     UPDATE imports SET file = '${absolute}';
     UPDATE raw_rows SET file = '${absolute}';
     UPDATE issued_reports SET file = '${absolute}';
     UPDATE scripts SET name = '${climbing}' || key;
     UPDATE saved_reports SET name = '${climbing}';
     UPDATE mappings SET external_id = '${climbing}';
     UPDATE raw_databases SET db_name = '../../' || db_name;
     UPDATE raw_tables SET db_name = '../../' || db_name, table_name = '${climbing}' || key;
     UPDATE transformations SET definition = json_merge_patch(definition, json_object('externalId', '${climbing}' || external_id));
     UPDATE container_rows SET properties = replace(properties, 'manual.txt', '${climbing}')`,
  );
  mkdirSync(folder.file('out'));
  const { files } = await api.deploy.write({ folder: { name: 'module', path: folder.file('out/module') } });
  expect(files.length).toBeGreaterThan(20);
  expect(files.filter((file) => !/^[\w-]+(\/[\w-][\w.-]*)+$/.test(file))).toEqual([]);

  const saved = [
    await api.contents.saveFile({ id: 'manual: P1/P2' }),
    await api.reports.write({ name: climbing, format: 'html' }),
  ];
  for (const { name, download } of saved) {
    expect(name).not.toMatch(/[/\\]/);
    expect(await (await transport(download)).text()).not.toContain('Dear all');
  }
  await expect(api.exports.run({ series: ['LAKE.flow'] })).rejects.toThrow('grant-folder');
  await api.imports.undo({ importId: 3 });
  for (const statement of [
    `FROM read_text('${letter}')`,
    `COPY imports TO '${letter}'`,
    `ATTACH '${outside.file('new.db')}'`,
  ]) {
    await expect(project.read((sql) => sql.run(statement))).rejects.toThrow('disabled by configuration');
  }
  expect([readdirSync(outside.path), readFileSync(letter, 'utf8')]).toEqual([['letter.txt'], 'Dear all']);
  expect(readdirSync(folder.file('out'))).toEqual(['module']);
});
