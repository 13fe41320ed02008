import { FileMatcher } from 'app-builder-lib/out/fileMatcher.js';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { Arch } from 'electron-builder';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fromRoot } from '../scripts/setup.js';
import requireDuckDb from './require-duckdb.js';

const read = (path) => parse(readFileSync(fromRoot(path), 'utf8'));
const config = read('electron-builder.yml');
const validate = (given) => validateConfiguration(given, { isEnabled: false });

test("electron-builder's own schema takes the configuration, and would refuse a misspelt fuse", async () => {
  await validate(config);
  await expect(validate({ ...config, electronFuses: { runAsNodes: false } })).rejects.toThrow(/electronFuses/);
});

test("each system that the workflow builds for has DuckDB's native files, outside the archive", () => {
  const { packages } = JSON.parse(readFileSync(fromRoot('package-lock.json'), 'utf8'));
  const filter = new FileMatcher(fromRoot(''), '', (text) => text, config.asarUnpack).createFilter();
  const isUnpacked = (path) => filter(fromRoot(path), { isDirectory: () => false });
  const libraries = { win32: 'duckdb.dll', darwin: 'libduckdb.dylib', linux: 'libduckdb.so' };

  const targets = read('.github/workflows/desktop.yml').jobs.desktop.strategy.matrix.include.map(
    ({ target }) => target,
  );
  expect(new Set(targets.map((target) => target.split('-')[0]))).toEqual(new Set(Object.keys(libraries)));
  for (const target of targets) {
    const folder = `node_modules/@duckdb/node-bindings-${target}`;
    const [os, cpu] = target.split('-');
    expect(packages[folder], target).toMatchObject({ os: [os], cpu: [cpu] });
    expect(packages[folder].dev, target).toBeUndefined();
    expect([`${folder}/duckdb.node`, `${folder}/${libraries[os]}`].map(isUnpacked), target).toEqual([true, true]);
  }
  expect(isUnpacked('dist/node/electron.js')).toBe(false);
});

test('no installer is built for a system whose DuckDB is not installed', () => {
  const pack = (electronPlatformName, arch) =>
    requireDuckDb({ electronPlatformName, arch: Arch[arch], packager: { projectDir: fromRoot('') } });
  expect(() => pack(process.platform, process.arch)).not.toThrow();
  expect(() => pack('darwin', 'universal')).toThrow('DuckDB for darwin-universal is not installed');
});

test('the icon is a PNG of the size that macOS asks for', () => {
  const png = readFileSync(fromRoot(`${config.directories.buildResources}/icon.png`));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1024, 1024]);
});
