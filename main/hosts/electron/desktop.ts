import { resolve } from 'node:path';
import type * as Electron from 'electron';
import { messageOf } from '#core/errors.ts';
import type { createWindowBackend } from '../window-backend.ts';

/** The parts of Electron that Weir uses. They are passed in, so that tests can stand in for them. */
export type Desktop = Pick<typeof Electron, 'BrowserWindow' | 'Menu' | 'app' | 'dialog' | 'protocol' | 'session'>;

const SCHEME = 'weir';
const HOME = `${SCHEME}://app/`;
const PROJECT_FILES = [{ name: 'Weir projects', extensions: ['weir'] }];

/** The Electron host: one window on the backend's handler, through a private scheme, so that no port is opened. */
export async function startDesktop(
  desktop: Desktop,
  createBackend: typeof createWindowBackend,
  argv: string[],
): Promise<void> {
  const { app, dialog, protocol, session } = desktop;
  if (!app.requestSingleInstanceLock()) return app.quit();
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
    if (path !== undefined) await workspace.open(path).catch((error) => dialog.showErrorBox('Weir', messageOf(error)));
    if (window?.isMinimized()) window.restore();
    window?.focus();
  };

  app.on('second-instance', (_, otherArgv, folder) => void open(projectIn(otherArgv, folder)));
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

  await open(projectIn(argv, process.cwd()));
  protocol.handle(SCHEME, handler);
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  desktop.Menu.setApplicationMenu(desktop.Menu.buildFromTemplate(menus()));
  window = createWindow(desktop);
  await window.loadURL(HOME);
}

function createWindow({ BrowserWindow }: Desktop): Electron.BrowserWindow {
  const window = new BrowserWindow({
    title: 'Weir',
    width: 1366,
    height: 820,
    minWidth: 900,
    minHeight: 560,
    autoHideMenuBar: true,
    // The spell checker would fetch dictionaries from the network.
    webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault();
  });
  return window;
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
function projectIn(argv: string[], folder: string): string | undefined {
  const path = argv.slice(1).findLast((argument) => !argument.startsWith('-') && !/(^\.|\.js)$/.test(argument));
  return path === undefined ? undefined : resolve(folder, path);
}
