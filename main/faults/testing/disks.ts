import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const run = (program, ...args) => execFileSync(program, args, { stdio: 'ignore' });

function mount(size) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'weir-test-')));
  const remove = () => rmSync(path, { recursive: true, force: true });
  try {
    run('mount', '-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', path);
  } catch (error) {
    remove();
    throw error;
  }
  return { path, unmount: () => (run('umount', '--lazy', path), remove()) };
}

export function lacksSmallDisks() {
  try {
    if (process.platform !== 'linux') throw new Error('not Linux');
    mount('1m').unmount();
    return false;
  } catch {
    console.warn('Skipping the tests of full and read-only disks, which need the right to mount a tmpfs on Linux.');
    return true;
  }
}

/** A disk in memory, gone when the running test ends. */
export function smallDisk() {
  const { path, unmount } = mount('32m');
  onTestFinished(unmount);
  const filler = join(path, 'filler');
  const free = () => rmSync(filler, { force: true });
  return {
    path,
    file: (name) => join(path, name),
    free,
    leave(bytes) {
      free();
      const { bavail, bsize } = statfsSync(path);
      writeFileSync(filler, Buffer.alloc(bavail * bsize - bytes));
    },
    protect: () => run('mount', '-o', 'remount,ro', path),
  };
}
