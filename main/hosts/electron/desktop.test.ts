import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { createClient } from '#core/api.ts';
import { Zone } from '#core/time/zone.ts';
import { Project } from '#storage/project/project.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { createWindowBackend } from '../window-backend.ts';
import { startDesktop } from './desktop.ts';

/** Stands in for Electron, and holds to its rules on what must come before and after `ready`. */
function standIn({ isFirst = true } = {}) {
  const seen = { ready: false, windows: [], errors: [] };
  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => isFirst,
    whenReady: async () => void (seen.ready = true),
    quit: vi.fn(() => app.emit('will-quit', { preventDefault() {} })),
    exit: vi.fn(),
  });
  class BrowserWindow {
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: (handler) => (this.onOpen = handler) });
    focus = vi.fn();
    isMinimized = () => false;
    loadURL = async (url) => void (this.url = url);
    constructor(options) {
      expect(seen.ready).toBe(true);
      seen.windows.push(Object.assign(this, { options }));
    }
  }
  const protocol = {
    registerSchemesAsPrivileged([scheme]) {
      expect(seen.ready).toBe(false);
      seen.scheme = scheme;
    },
    handle(scheme, handler) {
      expect([seen.ready, scheme]).toEqual([true, seen.scheme.scheme]);
      seen.api = createClient((path, init) => handler(new Request(new URL(path, seen.windows[0].url), init)));
    },
  };
  const dialog = {
    showErrorBox: (_, message) => seen.errors.push(message),
    showOpenDialog: async () => ({ filePaths: ['chosen.weir'] }),
    showSaveDialog: async () => ({ canceled: true, filePath: '' }),
  };
  const Menu = { buildFromTemplate: (template) => template, setApplicationMenu() {} };
  const session = { defaultSession: { setPermissionRequestHandler() {} } };
  return { seen, desktop: { app, BrowserWindow, protocol, dialog, Menu, session } };
}

describe('the Electron host', () => {
  it('serves the backend to a locked-down window, opens the projects it is given, and closes them on quitting', async () => {
    const folder = scratchFolder();
    vi.stubEnv('WEIR_SETTINGS', folder.path);
    for (const name of ['a.weir', 'b.weir']) await Project.create(folder.file(name), Zone.named('UTC'));
    const { seen, desktop } = standIn();
    await startDesktop(desktop, createWindowBackend, [
      'electron',
      '--some-switch',
      'electron.js',
      folder.file('a.weir'),
    ]);
    const [window] = seen.windows;
    const openName = async () => (await seen.api.projects.status()).project?.name;

    expect(await openName()).toBe('a');
    expect(seen.scheme.privileges).toEqual({ standard: true, secure: true, stream: true, supportFetchAPI: true });
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(window.onOpen()).toEqual({ action: 'deny' });
    const navigation = { url: 'https://example.test/', preventDefault: vi.fn() };
    window.webContents.emit('will-navigate', navigation);
    expect(navigation.preventDefault).toHaveBeenCalled();
    expect(await seen.api.projects.choose({ purpose: 'open' })).toBe('chosen.weir');
    expect(await seen.api.projects.choose({ purpose: 'create' })).toBeNull();

    desktop.app.emit('second-instance', {}, ['Weir', 'b.weir'], folder.path);
    await expect.poll(openName, { timeout: 30_000 }).toBe('b');
    desktop.app.emit('open-file', { preventDefault() {} }, folder.file('missing.weir'));
    await expect.poll(() => seen.errors, { timeout: 30_000 }).toEqual([expect.stringContaining('There is no project')]);
    expect(await openName()).toBe('b');

    desktop.app.emit('window-all-closed');
    await expect.poll(() => desktop.app.exit.mock.calls.length, { timeout: 30_000 }).toBe(1);
  });

  it('leaves the work to an instance that is running', async () => {
    const { seen, desktop } = standIn({ isFirst: false });
    await startDesktop(desktop, createWindowBackend, ['Weir']);
    expect(desktop.app.quit).toHaveBeenCalled();
    expect(seen.windows).toEqual([]);
  });
});
