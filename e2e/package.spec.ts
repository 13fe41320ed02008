// Weir as people get it from npm. Each install goes to a scratch folder, from which nothing of this checkout is in reach.

import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { fromRoot, npm } from '../scripts/setup.js';
import { readExport } from '../testing/case-study.ts';
import { cliIn } from '../testing/cli.ts';
import { expect, test } from './support/fixtures.ts';
import { exported, trendOn } from './support/trend.ts';

const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];

test.describe.configure({ timeout: 900_000 });

/** A new repository with the source as it is now, committed or not. */
async function commitSource(repository) {
  const git = (...args) => promisify(execFile)('git', ['-C', repository, ...args]);
  await promisify(execFile)('git', ['init', repository]);
  await git('--work-tree', fromRoot(''), 'add', '--all');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'Source');
  await git('checkout', '.');
}

/** Installs as the manual says, and gives the command. */
async function installGlobally(what, folder) {
  const prefix = join(folder, 'Programas de José');
  expect(
    await npm(['install', '--global', '--install-links', '--prefix', prefix, what, ...QUIETLY], { cwd: folder }),
  ).toBe(true);
  const isWindows = process.platform === 'win32';
  const installed = join(prefix, isWindows ? '' : 'lib', 'node_modules', 'weir');
  expect(readdirSync(installed).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'node_modules',
    'package.json',
  ]);
  expect(readdirSync(join(installed, 'node_modules')).sort()).toEqual(['@duckdb', 'detect-libc']);
  if (!isWindows) return [join(prefix, 'bin', 'weir')];
  // Only a shell runs a .cmd file.
  expect(existsSync(join(prefix, 'weir.cmd'))).toBe(true);
  return [process.execPath, join(installed, 'dist', 'node', 'cli.js')];
}

async function doMainJob(command, page, { folder, write }) {
  const weir = cliIn(folder, {}, command);
  expect(await weir.ok('--version')).toBe(`${version}\n`);

  // The pump runs for the first 6 hours of 1 March, and the first 9 of the next day.
  const rows = Array.from({ length: 49 }, (_, hour) => {
    const time = new Date(Date.UTC(2026, 2, 1, hour)).toISOString();
    return `${time},${Number(hour < 6 || (hour >= 24 && hour < 33))}\n`;
  });
  write('march.csv', `time,LS07_P2_RUN\n${rows.join('')}`);
  await weir.ok('init', 'plant.weir', '--tz', 'UTC');
  await weir.ok('import', 'plant.weir', 'march.csv');
  await weir.ok('link', 'plant.weir', '--pattern', 'LS07_{asset}_RUN', '--role', 'run', '--create');
  await weir.ok('attach', 'plant.weir', '--having', 'run', '--name', 'Hours', '--script', 'lib:RuntimeHours');
  const hours = await weir.ok('export', 'plant.weir', 'P2/Hours', '--every', '1d', '--to', '2026-03-03');
  expect(readExport(hours).values).toEqual([6, 9]);

  const server = await weir.serve('serve', 'plant.weir');
  try {
    await page.goto(server.url);
    await page.getByRole('treeitem', { name: 'P2' }).click();
    await page.getByLabel('Trend Hours', { exact: true }).check();
    for (const box of await page.getByRole('checkbox', { name: /^Trend (?!Hours)/ }).all()) await box.uncheck();
    const trend = trendOn(page);
    await trend.chooseStep('1d');
    await trend.typeRange('2026-03-01', '2026-03-03');
    await trend.loaded();
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    expect(readExport(await exported(page)).values).toEqual([6, 9]);
  } finally {
    await server.stop();
  }
}

test('an install from a git URL builds itself, and does the main job', async ({ page, weir }) => {
  const repository = join(weir.folder, 'source');
  await commitSource(repository);
  await doMainJob(await installGlobally(`git+${pathToFileURL(repository)}`, weir.folder), page, weir);
});

test('the file that npm pack writes does the main job', async ({ page, weir }) => {
  const source = join(weir.folder, 'source');
  await commitSource(source);
  // The test above shows that npm builds before it packs, so this one takes the build that is there.
  // Other tests' commands are writing their compiled code into it.
  const copying = { recursive: true, filter: (path) => basename(path) !== 'compiled' };
  for (const built of ['dist/node', 'dist/window']) cpSync(fromRoot(built), join(source, built), copying);
  expect(await npm(['pack', '--ignore-scripts', '--pack-destination', '..', '--silent'], { cwd: source })).toBe(true);
  rmSync(source, { recursive: true });
  await doMainJob(await installGlobally(`./weir-${version}.tgz`, weir.folder), page, weir);
});
