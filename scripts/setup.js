// What npm's scripts share. It runs before anything is installed, so it uses only Node's built-ins.

import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** A priority that gets half the share of a busy core. */
const GIVING_WAY = 3;

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Gives whether the program succeeded. With `onLine`, its output goes there and not to the terminal. */
export function run(program, args, { onLine, env, shell, givesWay, cwd = fromRoot('') } = {}) {
  const stdio = onLine ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio, shell });
  if (givesWay && child.pid) setPriority(child.pid, Math.max(getPriority(), GIVING_WAY));
  for (const output of onLine ? [child.stdout, child.stderr] : []) createInterface(output).on('line', onLine);
  child.on('error', (error) => console.error(`Could not run ${program}: ${error.message}`));
  return new Promise((resolve) => child.on('close', (status) => resolve(status === 0)));
}

export function node([script, ...args], options) {
  return run(process.execPath, [fromRoot(script), ...args], options);
}

export function npm(args, options) {
  const { npm_execpath: npmScript } = process.env;
  // Run by npm, we know its script. Otherwise Windows needs a shell to find npm.cmd.
  if (npmScript?.endsWith('npm-cli.js')) return run(process.execPath, [npmScript, ...args], options);
  if (process.platform !== 'win32') return run('npm', args, options);
  return run(`npm ${args.map((word) => `"${word}"`).join(' ')}`, [], { ...options, shell: true });
}

export async function install(options) {
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // The npm that runs this script hands its own flags down.
  return isInstalled() || npm(['ci', ...flags, '--global=false', '--dry-run=false'], options);
}

function isInstalled() {
  const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesOf(fromRoot('node_modules/.package-lock.json'));
  return Object.entries(packagesOf(fromRoot('package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}
