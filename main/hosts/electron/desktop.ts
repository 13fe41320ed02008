import { resolve } from 'node:path';
import type * as Electron from 'electron';
import { isCancellation, messageOf } from '#core/errors.ts';
import type { createWindowBackend } from '../window-backend.ts';
import { HOME, SCHEME, WEB_PREFERENCES, confineContents, confineSession, forOwnPages } from './confine.ts';

/** The parts of Electron that Weir uses. They are passed in, so that tests can stand in for them. */
export type Desktop = Pick<typeof Electron, 'BrowserWindow' | 'Menu' | 'app' | 'dialog' | 'protocol' | 'session'>;

const WINDOW = { title: 'Weir', width: 1366, height: 820, minWidth: 900, minHeight: 560, autoHideMenuBar: true };
const PROJECT_FILES = [{ name: 'Weir projects', extensions: ['weir'] }];

/** The Electron host: one window on the backend's handler, through a private scheme, so that no port is opened. */
export async function startDesktop(
  desktop: Desktop,
  createBackend: typeof createWindowBackend,
  argv: string[],
): Promise<void> {
  const { app, dialog, protocol, session } = desktop;
  const project = projectIn(argv);
  // The first instance would get our arguments in another order, and with Chromium's among them.
  if (!app.requestSingleInstanceLock({ project: project ?? null })) return app.quit();
  // Electron takes this only before it is ready.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, stream: true, supportFetchAPI: true } },
  ]);

  let window: Electron.BrowserWindow | undefined = undefined;
  const { workspace, handler } = createBackend({
    chooseProject: (purpose) => chooseProject(desktop, window!, purpose),
  });
  const open = async (path: string | undefined): Promise<void> => {
    await app.whenReady();
    try {
      if (path !== undefined) await workspace.open(path);
    } catch (error) {
      if (!isCancellation(error)) dialog.showErrorBox('Weir', messageOf(error));
    }
    if (workspace.closing.aborted) return;
    if (window?.isMinimized()) window.restore();
    window?.focus();
  };

  app.on(
    'second-instance',
    (_event, _argv, _folder, data) => void open((data as { project: string | null } | null)?.project ?? undefined),
  );
  // How macOS opens a double-clicked project.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open(path);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workspace.close().finally(() => app.exit());
  });

  app.on('web-contents-created', (_, contents) => confineContents(contents));

  await app.whenReady();
  protocol.handle(SCHEME, forOwnPages(handler));
  confineSession(session.defaultSession);
  desktop.Menu.setApplicationMenu(desktop.Menu.buildFromTemplate(menus()));
  window = new desktop.BrowserWindow({ ...WINDOW, webPreferences: WEB_PREFERENCES });
  explainFaults(desktop, window);
  // Side by side, since the project may have to wait for a command.
  await Promise.all([open(project), window.loadURL(HOME)]);
}

/** What a browser would tell the user by itself, and Electron does not. */
function explainFaults({ dialog, session }: Desktop, window: Electron.BrowserWindow): void {
  window.webContents.on('will-prevent-unload', (event) => {
    const question = { message: 'Your unsaved changes will be lost.', buttons: ['Stay', 'Close'], cancelId: 0 };
    // This overrides the page's objection.
    if (dialog.showMessageBoxSync(window, { type: 'warning', ...question }) === 1) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    dialog.showErrorBox('Weir', `The window has crashed (${reason}), and will load again. Your project is safe.`);
    void window.loadURL(HOME);
  });
  session.defaultSession.on('will-download', (_, item) =>
    item.once('done', (_, state) => {
      if (state !== 'interrupted') return;
      dialog.showErrorBox(
        'Weir',
        `${item.getFilename()} was not saved. Check the folder and its free space, and try again.`,
      );
    }),
  );
}

/** Weir's own commands are in the window, where they also work in a browser. These are the system's. */
function menus(): Electron.MenuItemConstructorOptions[] {
  return [
    { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
    { role: 'editMenu' },
    {
      label: 'View',
      submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
    },
    { role: 'windowMenu' },
  ];
}

async function chooseProject(
  { dialog }: Desktop,
  window: Electron.BrowserWindow,
  purpose: 'open' | 'create',
): Promise<string | null> {
  if (purpose === 'open') {
    const { filePaths } = await dialog.showOpenDialog(window, { filters: PROJECT_FILES, properties: ['openFile'] });
    return filePaths[0] ?? null;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    filters: PROJECT_FILES,
    defaultPath: 'Plant.weir',
  });
  return canceled ? null : filePath;
}

/** Electron's own switches, and in development the entry's path, come among the arguments. */
function projectIn(argv: string[]): string | undefined {
  const path = argv.slice(1).findLast((argument) => !argument.startsWith('-') && !/(^\.|\.js)$/.test(argument));
  return path === undefined ? undefined : resolve(path);
}
