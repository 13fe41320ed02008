import { settingsFolder } from '#storage/files/settings-folder.ts';
import { WeirError } from '#core/errors.ts';
import { isWeirProcess } from '#storage/files/disk.ts';
import { createHandler, type Handler } from '../api/handler.ts';
import { rememberProject } from '../projects/recent.ts';
import { Workspace, type WorkspaceOptions } from '../workspace.ts';
import { BUILT_FILES } from './built-files.ts';
import { connectToWindow, listenForCommands } from './socket.ts';
import { openInTurn } from './turns.ts';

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
      // While one project gives way to the next both have a socket, and no command may reach the wrong one.
      const ifOpen: Handler = async (request) =>
        workspace.openProject === project
          ? handler(request)
          : new Response('The window has closed that project. Run the command again.', { status: 409 });
      // Without the socket the window still works, and commands say that the project is in use.
      return listenForCommands(project.path, ifOpen).catch(() => undefined);
    },
    inTurn: (path, open, job) =>
      openInTurn(
        path,
        open,
        async ({ pid }) => {
          if (await connectToWindow(path)) {
            throw new WeirError(
              `${path} is open in another window of Weir. Use that one, or close it there.`,
              'locked',
            );
          }
          // Only a command is sure to end.
          if (pid !== null && (await isWeirProcess(pid))) return false;
          return open().then(() => true);
        },
        job,
      ),
  });
  const handler = createHandler(workspace);
  return { workspace, handler };
}
