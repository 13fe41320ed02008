// What the window may do: show Weir's own pages, save files and write to the clipboard. Nothing else.

import type * as Electron from 'electron';
import type { Handler } from '../../api/handler.ts';

export const SCHEME = 'weir';
const ORIGIN = `${SCHEME}://app`;
export const HOME = `${ORIGIN}/`;

export const WEB_PREFERENCES: Electron.WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

/** Electron names the page behind a request, and none where the app itself asked. */
export function forOwnPages(handler: Handler): Handler {
  return async (request: Request & { initiatorOrigin?: string }) =>
    request.url.startsWith(HOME) && (request.initiatorOrigin ?? ORIGIN) === ORIGIN
      ? handler(request)
      : new Response('Weir answers only its own pages.', { status: 403 });
}

export function confineSession(session: Electron.Session): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  // Without both, Electron grants what a page asks for.
  session.setPermissionRequestHandler((_, permission, grant) => grant(isAllowed(permission)));
  session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  // It would fetch dictionaries from the network.
  session.setSpellCheckerEnabled(false);
}

export function confineContents(contents: Electron.WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-frame-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault();
  });
}
