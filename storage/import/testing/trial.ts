import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { unattended } from '#core/job.ts';
import { Project } from '../../project/project.ts';
import { writeEmptyProject } from '../../testing/project.ts';
import { withBatch } from '../batch.ts';
import { commitFile } from '../commit.ts';

/** Imports files into an empty project and takes them back, which is much quicker than a new project for each. */
export function trialImports() {
  const folder = mkdtempSync(join(tmpdir(), 'weir-test-'));
  const projects = new Map();
  afterAll(async () => {
    for (const project of projects.values()) await project.close();
    rmSync(folder, { recursive: true, force: true });
  });

  return async (content, { zone = 'UTC', choices = {}, look = samplesIn } = {}) => {
    if (!projects.has(zone)) {
      const path = join(folder, `${projects.size}.weir`);
      await writeEmptyProject(path, zone);
      projects.set(zone, await Project.open(path));
    }
    const project = projects.get(zone);
    const file = { name: 'export.csv', path: join(folder, 'upload') };
    writeFileSync(file.path, content);
    const request = { files: [file], choices, choicesByFile: [], leaveOut: [], recallZone: true };
    return withBatch(project, request, { job: unattended(), isPreview: false }, ({ outcomes }) =>
      project.rehearse(async (sql) => ({
        summary: await commitFile(sql, outcomes[0].file, false, unattended()),
        samples: await look(sql),
        series: await seriesIn(sql),
      })),
    );
  };
}

/** By id: `[time, value]` in order, with null for a bad sample. */
export async function samplesIn(sql) {
  const rows = await sql.all('SELECT id, t, v, q, text FROM samples JOIN series ON key = series ORDER BY id, t');
  const samples = new Map(rows.map(({ id }) => [id, []]));
  for (const { id, t, v, q, text } of rows) samples.get(id).push([new Date(t).toISOString(), q ? null : (v ?? text)]);
  return Object.fromEntries(samples);
}

export function seriesIn(sql) {
  return sql.all('SELECT id, kind, unit, step FROM series ORDER BY id');
}
