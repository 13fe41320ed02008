import { homedir } from 'node:os';
import { join } from 'node:path';
import { createHandler, type Handler } from '../api/handler.ts';
import { rememberProject } from '../projects/recent.ts';
import { Workspace, type WorkspaceOptions } from '../workspace.ts';
import { BUILT_FILES } from './built-files.ts';
import { listenForCommands } from './socket.ts';

/** The backend behind a window: it remembers recent projects, and takes commands for the one that is open. */
export function createWindowBackend(options: Pick<WorkspaceOptions, 'chooseProject'> = {}): {
  workspace: Workspace;
  handler: Handler;
} {
  const workspace: Workspace = new Workspace({
    ...BUILT_FILES,
    ...options,
    settingsFolder: settingsFolder(),
    async whileOpen(project) {
      await rememberProject(settingsFolder(), project.path);
      // Without the socket the window still works, and commands say that the project is in use.
      return listenForCommands(project.path, handler).catch(() => undefined);
    },
  });
  const handler = createHandler(workspace);
  return { workspace, handler };
}

function settingsFolder(): string {
  const { WEIR_SETTINGS, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (WEIR_SETTINGS) return WEIR_SETTINGS;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Weir');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Weir');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'weir');
}
