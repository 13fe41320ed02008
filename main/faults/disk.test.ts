import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { Project } from '#storage/project/project.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, exportValues } from '../testing/data.ts';
import { lacksSmallDisks, smallDisk } from './testing/disks.ts';
import { NEXT_FORMAT } from './testing/next-format.ts';
import { contentsOf, minutes } from './testing/projects.ts';

const noise = (minute) => Math.sin(minute) * 1000;
const onPosix = it.skipIf(process.platform === 'win32');

/** A backend whose open project, with two samples, is in `folder`. */
async function backendIn(folder, name = 'p.weir') {
  const backend = await scratchBackend();
  const path = join(folder, name);
  await backend.api.projects.create({ path, zone: 'UTC' });
  await backend.api.projects.open({ path });
  await addSeries(backend.workspace.openProject, {
    level: [
      [0, 1.5],
      [1000, 2.5],
    ],
  });
  return { ...backend, path };
}

describe.skipIf(lacksSmallDisks())('a disk that is full or read-only', () => {
  it('takes an import wholly or says that it is full, and the window goes on once there is room', async () => {
    const disk = smallDisk();
    const { api, file, path } = await backendIn(disk.path);
    const kept = [];
    // No room for the log; for a part of it; for the log, but not for the blocks that it becomes; and for all.
    for (const [index, room] of [0, 40_000, 400_000, 8_000_000].entries()) {
      disk.leave(room);
      const files = [file(`${index}.csv`, minutes(0, 5000, { [`flow${index}`]: (minute) => noise(minute + index) }))];
      await api.imports.run({ files }).then(
        () => kept.push(`flow${index}`),
        (error) =>
          expect(error.message).toBe(
            `Cannot write ${path}: the disk is full. Nothing was changed. Free some space and try again.`,
          ),
      );
      expect((await api.series.list({})).map(({ id }) => id)).toEqual([...kept, 'level']);
    }
    expect(kept).toEqual(['flow2', 'flow3']);
    expect(await api.backup.verify({})).toMatchObject({ ok: true, samples: 10_002 });
  });

  it('leaves a good export as it was, and no part of a new one, a backup or a project', async () => {
    const disk = smallDisk();
    const { api, file } = await scratchBackend();
    await api.imports.run({ files: [file('flow.csv', minutes(0, 5000, { flow: noise }))] });
    const names = ['csv', 'json', 'parquet', 'xlsx'].map((format) => `good.${format}`);
    for (const name of names) writeFileSync(disk.file(name), 'an earlier export');
    disk.leave(16_384);
    for (const name of names) {
      const request = { series: ['flow'], format: name.slice(5), output: { name, path: disk.file(name) } };
      await expect(api.exports.run(request), name).rejects.toThrow(`Cannot write ${disk.file(name)}: the disk is full`);
      expect(readFileSync(disk.file(name), 'utf8')).toBe('an earlier export');
    }
    await expect(api.backup.make({ to: disk.path })).rejects.toThrow('the disk is full');
    for (const room of [0, 16_384, 200_000]) {
      disk.leave(room);
      await expect(api.projects.create({ path: disk.file('new.weir') })).rejects.toThrow('new.weir: the disk is full');
    }
    expect(readdirSync(disk.path).sort()).toEqual(['filler', ...names]);
  });

  it('is named when it holds the working files', async () => {
    const disk = smallDisk();
    const { api, file, folder } = await scratchBackend();
    const flow = file('flow.csv', minutes(0, 5000, { flow: noise }));
    await api.projects.close();
    disk.leave(0);
    const { status, stderr } = await cliIn(folder.path, { TMPDIR: disk.path }).run(['import', 'test.weir', flow.name]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`a working copy of flow.csv in ${disk.path}: the disk is full`),
    ]);
  });

  it('keeps a project from being migrated without its backup, and lets a read-only one be read', async () => {
    const disk = smallDisk();
    const backend = await backendIn(disk.path);
    const { api, path, folder } = backend;
    await api.projects.close();
    const before = await contentsOf(path);
    disk.leave(100_000);
    await expect(Project.open(path, { migrations: NEXT_FORMAT })).rejects.toThrow(
      /left as it was.*backed up first.*disk is full/,
    );
    expect(await contentsOf(path)).toEqual(before);

    disk.protect();
    await expect(Project.open(path, { migrations: NEXT_FORMAT })).rejects.toThrow(/older Weir.*read-only/);
    await api.projects.open({ path });
    expect((await api.projects.status()).project.isProtected).toBe(true);
    expect(await exportValues(backend, { series: ['level'] })).toEqual({ level: [1.5, 2.5] });
    await expect(api.projects.setDayStart({ hour: 6 })).rejects.toThrow('or its folder is read-only');
    await expect(api.backup.make({})).rejects.toThrow('the disk is read-only');
    await expect(api.projects.create({ path: disk.file('new.weir') })).rejects.toThrow('the disk is read-only');
    expect(await contentsOf((await api.backup.make({ to: folder.path })).file)).toEqual(before);
  });
});

it.skipIf(process.getuid?.() === 0)(
  'reads a write-protected project, and replaces no write-protected file',
  async () => {
    const folder = scratchFolder();
    const { api, path } = await backendIn(folder.path);
    await api.projects.close();
    const output = { name: 'kept.csv', path: folder.write('kept.csv', 'signed off') };
    for (const file of [path, output.path]) chmodSync(file, 0o444);
    await api.projects.open({ path });
    await expect(api.projects.setDayStart({ hour: 6 })).rejects.toThrow('or its folder is read-only');
    await expect(api.exports.run({ series: ['level'], output })).rejects.toThrow('permission is denied');
    expect(readFileSync(output.path, 'utf8')).toBe('signed off');
    await api.projects.close();
  },
);

it('works with any name of a project and its folder', async () => {
  const folder = scratchFolder();
  const odd = folder.file("Côte d'Or & 水 [1] #2 100%41 ~$x");
  mkdirSync(odd);
  vi.stubEnv('TMPDIR', odd);
  onTestFinished(() => vi.unstubAllEnvs());
  const { api, file } = await scratchBackend();
  const levels = { name: 'levels', path: join(odd, "l'eau [1].csv") };
  copyFileSync(file('levels.csv', minutes(0, 2, { level: (minute) => minute + 0.5 })).path, levels.path);
  for (const name of [`Süd 2.5 (old) ${'n'.repeat(200)}.weir`, 'system.weir', 'series.weir']) {
    await api.projects.create({ path: join(odd, name), zone: 'UTC' });
    await api.projects.open({ path: join(odd, name) });
    await api.imports.run({ files: [levels] });
    await api.projects.open({ path: (await api.backup.make({})).file });
    const output = { name: 'out', path: join(odd, `${'é'.repeat(125)}.csv`) };
    await api.exports.run({ series: ['level'], output });
    expect(readFileSync(output.path, 'utf8'), name).toContain('2026-01-01T00:01:00+00:00,1.5');
  }
  await expect(api.projects.create({ path: join(odd, 'why?.weir') })).rejects.toThrow('cannot hold a "?"');
  await api.projects.close();
});

onPosix("keeps a replaced file's permissions, and replaces neither a pipe nor the project's log", async () => {
  const folder = scratchFolder();
  const { api, path } = await backendIn(folder.path);
  const exportTo = (target) => api.exports.run({ series: ['level'], output: { name: 'out', path: target } });
  chmodSync(folder.write('private.csv', ''), 0o600);
  await exportTo(folder.file('private.csv'));
  expect(statSync(folder.file('private.csv')).mode & 0o777).toBe(0o600);
  execFileSync('mkfifo', [folder.file('pipe')]);
  await expect(exportTo(folder.file('pipe'))).rejects.toThrow('it is a device or a pipe');
  await expect(exportTo(`${path}.wal`)).rejects.toThrow('is the project itself');
});

it('keeps the earlier file when an export is killed, and clears up after it, but not after a running Weir', async () => {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  const weir = cliIn(folder.path, { TMPDIR: temporary.path, TEMP: temporary.path });
  const working = () =>
    readdirSync(temporary.path, { recursive: true }).filter((name) => /weir-\w+-\d+-\w+$/.test(name));
  const drafts = () => readdirSync(folder.path).filter((name) => name.endsWith('.part'));
  await Project.create(folder.file('p.weir'), Zone.named('UTC'));
  await weir.ok('attach', 'p.weir', '--name', 'One', '--script', folder.write('one.inferno', '1'));
  folder.write('out.csv', 'an earlier export');
  const exportTo = (name, to) => [
    'export',
    'p.weir',
    'One',
    '--from',
    '2026-01-01',
    '--to',
    to,
    '--every',
    '1s',
    '-o',
    name,
  ];

  const child = weir.start(exportTo('out.csv', '2026-03-01'));
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(drafts, { timeout: 60_000 }).toHaveLength(1);
  if (process.platform !== 'win32') {
    child.kill('SIGSTOP');
    await weir.ok(...exportTo('other.csv', '2026-01-01'));
  }
  child.kill('SIGKILL');
  await once(child, 'close');
  expect(readFileSync(folder.file('out.csv'), 'utf8')).toBe('an earlier export');
  expect([drafts().length, working().length]).toEqual([1, 1]);

  await weir.ok(...exportTo('next.csv', '2026-01-01'));
  expect([drafts(), working(), existsSync(folder.file('next.csv'))]).toEqual([[], [], true]);
});
