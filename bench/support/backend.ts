import { clientOf } from '#core/api.ts';
import { directCaller } from '#main/api/calls.ts';
import type { Api } from '#main/api/routes.ts';
import { Workspace } from '#main/workspace.ts';
import { built } from './processes.ts';

/** A backend in this process, as the window has it. */
export async function openBackend(project: string): Promise<{ api: Api; workspace: Workspace }> {
  const workspace = new Workspace({ windowFolder: built('window'), workerFile: built('node/worker.js') });
  await workspace.open(project);
  return { api: clientOf<Api>(directCaller(workspace)), workspace };
}
