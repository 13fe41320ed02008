import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { createClient } from '#core/api.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { createHandler } from '../api/handler.ts';
import type { Api } from '../api/routes.ts';
import { Workspace } from '../workspace.ts';

const built = (path) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));

/** A backend in this process with an empty project open, both gone when the running test ends. */
export async function scratchBackend(zone = 'UTC') {
  const folder = scratchFolder();
  const workspace = new Workspace({ windowFolder: built('window'), workerFile: built('node/worker.js') });
  onTestFinished(() => workspace.close());
  const handler = createHandler(workspace);
  const transport = (path, init = {}) => handler(new Request(new URL(path, 'http://weir'), init));
  const api = createClient<Api>(transport);
  await api.projects.create({ path: folder.file('test.weir'), zone });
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
