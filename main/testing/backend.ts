import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { createClient } from '#core/api.ts';
import { writeEmptyProject } from '#storage/testing/project.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { createHandler } from '../api/handler.ts';
import type { Api } from '../api/routes.ts';
import { WorkerPool } from '../evaluation/pool.ts';
import { Workspace } from '../workspace.ts';

const built = (path) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));

/** Its workers stay warm from one test to the next, as they do from one project to the next in a window. */
class LastingPool extends WorkerPool {
  async close() {}
}
const workers = new LastingPool(built('node/worker.js'));

/** A backend in this process with an empty project open, both gone when the running test ends. */
export async function scratchBackend(zone = 'UTC') {
  const folder = scratchFolder();
  const workspace = new Workspace({ windowFolder: built('window'), workerFile: built('node/worker.js') });
  workspace.workers = workers;
  onTestFinished(() => workspace.close());
  const handler = createHandler(workspace);
  const transport = (path, init = {}) => handler(new Request(new URL(path, 'http://weir'), init));
  const api = createClient<Api>(transport);
  await writeEmptyProject(folder.file('test.weir'), zone);
  await api.projects.open({ path: folder.file('test.weir') });
  return {
    api,
    workspace,
    folder,
    transport,
    project: workspace.openProject,
    /** Writes a file, and gives it as routes take it. */
    file: (name, content) => ({ name, path: folder.write(name, content) }),
  };
}
