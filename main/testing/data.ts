import { unattended } from '#core/job.ts';
import { samplesOf } from '#core/samples.ts';
import { importSamples } from '#storage/import/samples.ts';
import { writeAssets } from '#storage/model/assets.ts';
import { writeLinks } from '#storage/model/links.ts';

export const bad = (reason = 'I/O Timeout') => ({ reason });

/** One import of `{id: [[time, value]]}`. A value is a number, a text or `bad()`; a time may be ISO text. */
export function addSeries(project, series, units = {}) {
  const sample = ([time, value]) => ({
    time: typeof time === 'string' ? Date.parse(time) : time,
    value: typeof value === 'number' ? value : value.reason ? NaN : 0,
    text: typeof value === 'number' ? null : (value.reason ?? value),
  });
  const list = Object.entries(series).map(([id, rows]) => ({
    id,
    unit: units[id] ?? null,
    samples: samplesOf(rows.map(sample)),
  }));
  return importSamples(project, { file: 'test', series: list }, unattended());
}

/** `{id: {parent, roles: {role: series}, properties: {name: value or [value, unit]}}}` */
export function addAssets(project, assets) {
  return project.write(async (sql) => {
    const changes = Object.entries(assets).map(([id, { parent, properties = {} }]) => ({
      id,
      parent,
      properties: Object.entries(properties).map(([name, given]) => ({
        name,
        value: [given].flat()[0],
        unit: [given].flat()[1],
      })),
    }));
    const hierarchy = await writeAssets(sql, changes);
    const links = Object.entries(assets).flatMap(([id, { roles = {} }]) =>
      Object.entries(roles).map(([role, series]) => ({ asset: hierarchy.find(id).key, role, series })),
    );
    await writeLinks(sql, hierarchy, links);
  });
}

/** An export's text and warnings. */
export async function exportText({ api, transport }, request) {
  const { download, warnings } = await api.exports.run(request);
  return { text: await (await transport(download)).text(), warnings };
}

/** An export as `{id: [value]}`. */
export async function exportValues(backend, request) {
  const { text } = await exportText(backend, { ...request, format: 'json' });
  return Object.fromEntries(JSON.parse(text).map(({ id, points }) => [id, points.map(([, value]) => value)]));
}
