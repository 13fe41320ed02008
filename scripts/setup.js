// What `npm start` and `npm test` share. It runs before anything is installed, so it uses only Node's built-ins.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Ends this process as well if the program fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: fromRoot(''), stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function node(script, ...args) {
  run(process.execPath, [fromRoot(script), ...args]);
}

export function npm(...args) {
  const { npm_execpath: npmScript } = process.env;
  // Run by npm, we know its script. Otherwise Windows needs a shell to find npm.cmd.
  if (npmScript?.endsWith('.js')) run(process.execPath, [npmScript, ...args]);
  else run('npm', args, { shell: process.platform === 'win32' });
}

export function installAndBuild() {
  if (!isInstalled()) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
  node('scripts/build.js');
}

function isInstalled() {
  const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesOf(fromRoot('node_modules/.package-lock.json'));
  return Object.entries(packagesOf(fromRoot('package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}
