// The window and commands on one project.

import { readFileSync, readdirSync, mkdirSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '#core/api.ts';
import { unattended } from '#core/job.ts';
import { Zone } from '#core/time/zone.ts';
import { LockedError } from '#storage/database/faults.ts';
import { makePrivateFolder, removeQuietly } from '#storage/files/disk.ts';
import { Project } from '#storage/project/project.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { connectToWindow } from './socket.ts';
import { PATIENCE, openInTurn } from './turns.ts';
import { createWindowBackend } from './window-backend.ts';

const LEVELS = 'time,level\n2026-01-01T00:00:00+00:00,1.5\n';

async function windowOnProject() {
  const folder = scratchFolder();
  vi.stubEnv('WEIR_SETTINGS', folder.path);
  await Project.create(folder.file('p.weir'), Zone.named('UTC'));
  const { workspace, handler } = createWindowBackend();
  onTestFinished(() => workspace.close());
  await workspace.open(folder.file('p.weir'));
  return {
    folder,
    workspace,
    api: createClient((path, init) => handler(new Request(new URL(path, 'weir://app'), init))),
  };
}

it('commands read and write files of their own folder through the window, which hears of it and keeps its lock', async () => {
  const { folder, api } = await windowOnProject();
  mkdirSync(folder.file('work'));
  const weir = cliIn(folder.file('work'));
  folder.write('work/levels.csv', LEVELS);
  const { revision } = await api.projects.status();
  const heard = api.projects.status({ after: revision });

  await weir.ok('import', '../p.weir', 'levels.csv');
  expect((await heard).revision).toBeGreaterThan(revision);
  const [piped, ownFile] = await Promise.all([
    weir.ok('export', '../p.weir', 'level'),
    weir.run(['import', '../p.weir', '../p.weir']),
    weir.ok('export', '../p.weir', 'level', '-o', 'out.csv'),
    weir.ok('backup', '../p.weir', '-o', 'copy.weir'),
    weir.ok('verify', '../p.weir'),
  ]);
  expect([piped, readFileSync(folder.file('work/out.csv'), 'utf8')]).toEqual([LEVELS, LEVELS]);
  expect(ownFile.stderr).toContain('is the project itself');
  expect(readdirSync(folder.file('work')).sort()).toEqual(['copy.weir', 'levels.csv', 'out.csv']);
  expect((await weir.run(['serve', '../p.weir'])).stderr).toContain('is open in another window of Weir');
});

it('a command never reaches the project that the window has gone on to', async () => {
  const { folder, workspace } = await windowOnProject();
  await Project.create(folder.file('other.weir'), Zone.named('UTC'));
  const command = createClient(await connectToWindow(folder.file('p.weir')));
  const names = new Set();
  let isSwitched = false;
  const asking = (async () => {
    while (!isSwitched) {
      names.add(
        await command.projects.status().then(
          ({ project }) => project.name,
          () => 'refused',
        ),
      );
    }
  })();
  await workspace.open(folder.file('other.weir'));
  isSwitched = true;
  await asking;
  expect(names).not.toContain('other');
  await expect(command.projects.status()).rejects.toThrow();
});

it('a window and a command wait for a command, and a killed window leaves nothing in the way', async () => {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await Project.create(folder.file('p.weir'), Zone.named('UTC'));
  // This process holds the project as a command would.
  const held = await Project.open(folder.file('p.weir'));
  const waiting = Promise.all([
    weir.serve('serve', 'p.weir'),
    weir.ok('import', 'p.weir', folder.write('a.csv', LEVELS)),
  ]);
  const early = await Promise.race([waiting, new Promise((resolve) => setTimeout(resolve, 2000, 'still waiting'))]);
  await held.close();
  const [server] = await waiting;
  await server.stop('SIGKILL');
  expect(early).toBe('still waiting');
  expect(await weir.ok('export', 'p.weir', 'level')).toBe(LEVELS);
});

it('waits for Weir for longer than for another program', async () => {
  const usual = { ...PATIENCE };
  const staging = await makePrivateFolder();
  onTestFinished(() => (Object.assign(PATIENCE, usual), removeQuietly(staging)));
  PATIENCE.withOthers = 1;
  const waitFor = (pid) => {
    let tries = 0;
    const open = async () => ++tries < 4 && Promise.reject(new LockedError('p.weir', pid));
    return openInTurn('p.weir', open, async () => false, unattended());
  };
  await waitFor(process.pid);
  await expect(waitFor(process.ppid)).rejects.toThrow('is open in another program');
});
