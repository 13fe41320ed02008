import { EventEmitter } from 'node:events';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { call, createClient } from '#core/api.ts';
import { Zone } from '#core/time/zone.ts';
import { Project } from '#storage/project/project.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { createWindowBackend } from '../window-backend.ts';
import { startDesktop } from './desktop.ts';
import { standIn } from './stand-in.ts';

async function started(folder, ...argv) {
  vi.stubEnv('WEIR_SETTINGS', folder.path);
  const { seen, desktop } = standIn();
  await startDesktop(desktop, createWindowBackend, ['electron', '--some-switch', 'electron.js', ...argv]);
  onTestFinished(async () => {
    desktop.app.emit('window-all-closed');
    await expect.poll(() => seen.hasExited, { timeout: 30_000 }).toBe(true);
  });
  /** As Electron hands a request over: with the page that made it, and with no signal. */
  const transport = (path, { signal: _, ...init } = {}, initiatorOrigin = 'weir://app') =>
    seen.handler(
      Object.assign(new Request(new URL(path, 'weir://app/'), { ...init, duplex: 'half' }), { initiatorOrigin }),
    );
  return { seen, desktop, transport, api: createClient(transport), window: seen.windows[0] };
}

function isPrevented(emitter, name, details = {}) {
  const event = { ...details, preventDefault: vi.fn() };
  emitter.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}

describe('the Electron host', () => {
  it('confines the window', async () => {
    const { seen, window, transport } = await started(scratchFolder());
    expect(window.loads).toEqual(['weir://app/']);
    expect(seen.scheme.privileges).toEqual({ standard: true, secure: true, stream: true, supportFetchAPI: true });
    expect(window.options.webPreferences).toEqual({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    });
    expect([seen.onOpen(), seen.checksSpelling]).toEqual([{ action: 'deny' }, false]);
    const places = ['https://example.test/', 'file:///levels.html', 'weir://app.example.test/', 'weir://app/'];
    expect(places.map((url) => isPrevented(window.contents, 'will-frame-navigate', { url }))).toEqual([
      true,
      true,
      true,
      false,
    ]);

    for (const permission of ['media', 'openExternal', 'clipboard-read', 'clipboard-sanitized-write']) {
      const grant = vi.fn();
      seen.onRequest(window.contents, permission, grant);
      const wanted = permission === 'clipboard-sanitized-write';
      expect([grant.mock.lastCall, seen.onCheck(window.contents, permission)]).toEqual([[wanted], wanted]);
    }
    const status = async (url, origin) => (await transport(url, { method: 'POST', body: '{}' }, origin)).status;
    expect(await status('/api/projects/status')).toBe(200);
    expect(await status('/api/projects/status', 'null')).toBe(403);
    expect(await status('weir://other/api/projects/status')).toBe(403);
  });

  it('tells the user what Electron would keep silent', async () => {
    const { seen, desktop, window } = await started(scratchFolder());
    seen.answer = 'Stay';
    expect(isPrevented(window.contents, 'will-prevent-unload')).toBe(false);
    seen.answer = 'Close';
    expect(isPrevented(window.contents, 'will-prevent-unload')).toBe(true);

    for (const state of ['completed', 'cancelled', 'interrupted']) {
      const item = Object.assign(new EventEmitter(), { getFilename: () => `${state}.csv` });
      desktop.session.defaultSession.emit('will-download', {}, item);
      item.emit('done', {}, state);
    }
    window.contents.emit('render-process-gone', {}, { reason: 'oom' });
    expect(seen.errors).toEqual([expect.stringContaining('interrupted.csv'), expect.stringContaining('(oom)')]);
    expect(window.loads).toHaveLength(2);
  });

  it('opens the projects that it is given, and carries files both ways', async () => {
    const folder = scratchFolder();
    for (const name of ['a.weir', 'b.weir']) await Project.create(folder.file(name), Zone.named('UTC'));
    const { seen, desktop, api, transport } = await started(folder, folder.file('a.weir'));
    const openName = async () => (await api.projects.status()).project?.name;
    expect(await openName()).toBe('a');
    expect(await api.projects.choose({ purpose: 'open' })).toBe('chosen.weir');
    expect(await api.projects.choose({ purpose: 'create' })).toBeNull();

    const csv = 'time,level\n2026-01-01T00:00:00+00:00,1.25\n';
    const upload = (text) =>
      call(transport, `/upload?name=level.csv&size=${csv.length}`, { method: 'POST', body: new Blob([text]).stream() });
    await expect(upload(csv.slice(0, -2))).rejects.toThrow('Only a part of level.csv arrived');
    await api.imports.run({ files: [await upload(csv)] });
    const saved = await transport((await api.exports.run({ series: ['level'] })).download);
    expect([saved.headers.get('content-disposition'), await saved.text()]).toEqual([
      expect.stringMatching(/^attachment/),
      csv,
    ]);

    const second = standIn({ isFirst: false });
    await startDesktop(second.desktop, createWindowBackend, ['Weir', folder.file('b.weir')]);
    expect([second.seen.hasExited, second.seen.windows]).toEqual([true, []]);
    desktop.app.emit('second-instance', {}, ['Weir', '--added', 'by Chromium'], folder.path, second.seen.lockData);
    await expect.poll(openName, { timeout: 30_000 }).toBe('b');
    desktop.app.emit('open-file', { preventDefault() {} }, folder.file('missing.weir'));
    await expect.poll(() => seen.errors, { timeout: 30_000 }).toEqual([expect.stringContaining('There is no project')]);
    expect(await openName()).toBe('b');
  });
});
