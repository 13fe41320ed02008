// Stands in for Electron in tests. It is checked against Electron's types, and holds to its rules on `ready`.

import { EventEmitter } from 'node:events';
import type * as Electron from 'electron';
import type { Handler } from '../../api/handler.ts';
import type { Desktop } from './desktop.ts';

/** What the host has done with it, and what the user will answer. */
export interface Seen {
  isReady: boolean;
  hasExited: boolean;
  lockData?: unknown;
  scheme?: Electron.CustomScheme;
  handler?: Handler;
  windows: { options: Electron.BrowserWindowConstructorOptions; contents: Electron.WebContents; loads: string[] }[];
  onOpen?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];
  onRequest?: Parameters<Electron.Session['setPermissionRequestHandler']>[0];
  onCheck?: Parameters<Electron.Session['setPermissionCheckHandler']>[0];
  checksSpelling: boolean;
  errors: string[];
  /** The button that the user presses in the next message box. */
  answer: string;
}

/** Only the members that are given exist, and events. */
function part<Whole>(members: Partial<Whole>): Whole {
  return Object.assign(new EventEmitter(), members) as Whole;
}

export function standIn({ isFirst = true } = {}): { seen: Seen; desktop: Desktop } {
  const seen: Seen = { isReady: false, hasExited: false, windows: [], checksSpelling: true, errors: [], answer: '' };
  const needsReady = (wanted: boolean, what: string): void => {
    if (seen.isReady !== wanted) throw new Error(`${what} is only for ${wanted ? 'after' : 'before'} "ready".`);
  };

  const app: Electron.App = part<Electron.App>({
    requestSingleInstanceLock(data) {
      seen.lockData = data;
      return isFirst;
    },
    async whenReady() {
      await new Promise((resolve) => setImmediate(resolve));
      seen.isReady = true;
    },
    quit() {
      let isHeld = false;
      app.emit('will-quit', { preventDefault: () => (isHeld = true) });
      if (!isHeld) app.exit();
    },
    exit: () => void (seen.hasExited = true),
  });

  function BrowserWindow(options: Electron.BrowserWindowConstructorOptions): Electron.BrowserWindow {
    needsReady(true, 'A window');
    const loads: string[] = [];
    const webContents = part<Electron.WebContents>({ setWindowOpenHandler: (handler) => void (seen.onOpen = handler) });
    seen.windows.push({ options, contents: webContents, loads });
    app.emit('web-contents-created', {}, webContents);
    return part<Electron.BrowserWindow>({
      webContents,
      focus() {},
      isMinimized: () => false,
      loadURL: async (url) => void loads.push(url),
    });
  }

  const protocol = part<Electron.Protocol>({
    registerSchemesAsPrivileged([scheme]) {
      needsReady(false, 'registerSchemesAsPrivileged');
      seen.scheme = scheme;
    },
    handle(scheme, handler) {
      needsReady(true, 'protocol.handle');
      if (scheme === seen.scheme?.scheme) seen.handler = async (request) => handler(request);
    },
  });

  const defaultSession = part<Electron.Session>({
    setPermissionRequestHandler: (handler) => void (seen.onRequest = handler),
    setPermissionCheckHandler: (handler) => void (seen.onCheck = handler),
    setSpellCheckerEnabled: (enable) => void (seen.checksSpelling = enable),
  });
  const session = Object.defineProperty(part<Desktop['session']>({}), 'defaultSession', {
    get() {
      needsReady(true, 'The session');
      return defaultSession;
    },
  });

  const dialog = part<Electron.Dialog>({
    showErrorBox: (_, message) => void seen.errors.push(message),
    showMessageBoxSync: (...given: unknown[]) =>
      (given.at(-1) as Electron.MessageBoxSyncOptions).buttons!.indexOf(seen.answer),
    showOpenDialog: async () => ({ canceled: false, filePaths: ['chosen.weir'] }),
    showSaveDialog: async () => ({ canceled: true, filePath: '' }),
  });
  const Menu = part<Desktop['Menu']>({ buildFromTemplate: () => part<Electron.Menu>({}), setApplicationMenu() {} });

  return {
    seen,
    desktop: {
      app,
      BrowserWindow: BrowserWindow as unknown as Desktop['BrowserWindow'],
      protocol,
      dialog,
      Menu,
      session,
    },
  };
}
