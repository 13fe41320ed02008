import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { ELECTRON_ENTRY } from '../built-files.ts';
import { findElectron, hasDisplay } from '../electron/binary.ts';
import { startServer } from '../server/server.ts';
import { showProgress, tell, write } from './terminal.ts';

/** In Electron where it can run, else in the user's browser, else at a URL that is printed. */
export async function openWorkbench(project: string | undefined, signal: AbortSignal): Promise<void> {
  const electron = hasDisplay() ? findElectron() : undefined;
  if (electron) {
    const child = spawn(electron, [ELECTRON_ENTRY, ...(project === undefined ? [] : [resolve(project)])], {
      stdio: 'inherit',
    });
    signal.addEventListener('abort', () => child.kill());
    const [status] = (await once(child, 'exit')) as [number | null];
    if (status === 0 || signal.aborted) return;
    tell('Electron did not run, so the workbench opens in a browser.');
  }

  const server = await startServer({ project }, { signal, progress: showProgress });
  await write(`${server.url}\n`);
  if (hasDisplay()) openInBrowser(server.url);
  tell('Weir is running at the address above; open it in a browser on this machine. Ctrl+C stops it.');
  await server.serveUntil(signal);
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
    darwin: ['open'],
  };
  const [program, ...options] = openers[process.platform] ?? ['xdg-open'];
  // Where that fails, the printed URL is still there.
  spawn(program, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
